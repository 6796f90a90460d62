#pragma once

#include "engines/trace/path_integrator.h"
#include "render/render_job.h"

#include <atomic>

namespace shadelab::trace {

/// How many samples each pixel gets in all.
int sampleCount(const Settings& settings);

/// What the rays of a picture need besides its shot. None of it depends on the camera.
struct Groundwork {
    std::shared_ptr<const World> world;
    std::shared_ptr<const Radiosity> radiosity;
    std::shared_ptr<const PhotonMaps> photons;
};

/// A picture by any of the engines that trace rays from the eye. Each step adds one sample to every pixel.
class Tracer final : public RenderJob {
public:
    /// Throws InputError.
    Tracer(Shot shot, Groundwork groundwork);

    void advance(Progress& progress) override;
    bool isDone() const override { return samplesDone_ >= context_.samples; }
    Image picture(Encoding encoding) const override;
    RenderStatus state() const override;

private:
    Random randomFor(uint64_t pixel) const;
    vec4 samplePixel(ivec2 pixel, uint64_t& rays);

    Shot shot_;
    Groundwork groundwork_;
    Context context_;
    std::optional<PathTracer> paths_;
    dmat3 axes_;
    dmat3 origins_; ///< These two give a ray from (x, y, 1) in the picture.
    dmat3 directions_;
    double pixelWidth_; ///< For each unit of depth, if in perspective.
    std::vector<dvec4> sums_;
    std::vector<CausticMemo> caustics_;
    int samplesDone_ = 0;
    std::atomic<uint64_t> rayCount_ = 0;
};

} // namespace shadelab::trace
