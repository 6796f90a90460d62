#pragma once

#include "engines/trace/photon/photon_maps.h"
#include "render/render_job.h"

namespace shadelab::trace {

/// A picture of the photons themselves: a dot of its own hue for each that the camera sees.
class PhotonDots final : public RenderJob {
public:
    PhotonDots(Shot shot, std::shared_ptr<const World> world, std::shared_ptr<const PhotonMaps> maps,
               Encoding encoding)
        : shot_(std::move(shot)), world_(std::move(world)), maps_(std::move(maps)), encoding_(encoding) {}

    void advance(Progress& progress) override;
    bool isDone() const override { return !light_.empty(); }
    Image picture() const override;
    RenderStatus status() const override;

private:
    void plot(const std::vector<Photon>& photons, const Context& context);

    Shot shot_;
    std::shared_ptr<const World> world_;
    std::shared_ptr<const PhotonMaps> maps_;
    Encoding encoding_;
    std::vector<vec4> light_;
};

} // namespace shadelab::trace
