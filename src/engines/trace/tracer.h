#pragma once

#include "engines/trace/integrator.h"
#include "render/render_job.h"

namespace shadelab::trace {

/// A picture by rays from the eye. Each step adds one sample to every pixel.
class Tracer final : public RenderJob {
public:
    struct Desc {
        std::shared_ptr<const World> world;
        TraceOptions options;
        Encoding encoding = Encoding::Display;
        bool countsRays = true; ///< False where the picture rests on rays that were traced beforehand.
        std::function<std::unique_ptr<Integrator>(const Context&)> makeIntegrator;
    };

    /// Throws InputError.
    Tracer(Shot shot, Desc desc);

    void advance(Progress& progress) override;
    bool isDone() const override { return samplesDone_ >= context_.options.samples; }
    Image picture() const override;
    RenderStatus status() const override;

private:
    vec4 samplePixel(ivec2 pixel, uint64_t& rays) const;

    Shot shot_;
    Desc desc_;
    Context context_;
    std::unique_ptr<Integrator> integrator_;
    dmat3 axes_;
    dmat3 origins_; ///< These two give a ray from (x, y, 1) in the picture.
    dmat3 directions_;
    double pixelWidth_; ///< For each unit of depth, if in perspective.
    std::vector<dvec4> sums_;
    int samplesDone_ = 0;
    std::atomic<uint64_t> rayCount_ = 0;
};

/// For Tracer::Desc, where the integrator needs only the context.
template <typename Type>
std::unique_ptr<Integrator> makeIntegrator(const Context& context) {
    return std::make_unique<Type>(context);
}

} // namespace shadelab::trace
