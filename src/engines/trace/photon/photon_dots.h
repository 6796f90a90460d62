#pragma once

#include "engines/trace/photon/photon_tracing.h"
#include "engines/trace/tracer.h"
#include "render/render_job.h"

namespace shadelab::trace {

/// A picture of the photons themselves: a dot of its own hue for each that the camera sees.
class PhotonDots final : public RenderJob {
public:
    PhotonDots(Shot shot, Groundwork groundwork)
        : shot_(std::move(shot)), groundwork_(std::move(groundwork)) {}

    void advance(Progress& progress) override;
    bool isDone() const override { return !light_.empty(); }
    Image picture(Encoding encoding) const override;
    RenderStatus state() const override;

private:
    void plot(const std::vector<Photon>& photons, const Context& context);

    Shot shot_;
    Groundwork groundwork_;
    std::vector<vec4> light_;
};

} // namespace shadelab::trace
