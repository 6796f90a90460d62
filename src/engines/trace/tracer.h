#pragma once

#include "engines/trace/integrator.h"
#include "engines/trace/sample_rates.h"
#include "render/engine.h"

namespace shadelab::trace {

/// For a picture that goes on until it is stopped.
constexpr int kUnlimitedSamples = std::numeric_limits<int>::max();

/// A picture by rays from the eye. Each step adds one sample to every pixel, or as many rays in all.
class Tracer final : public RenderJob {
public:
    struct Desc {
        std::shared_ptr<const World> world;
        TraceOptions options;
        RenderOptions output;
        bool countsRays = true; ///< False where the picture rests on rays that were traced beforehand.
        /// Pixels take samples at rates of their own, and the halves are not independent. The samples must
        /// have an end.
        bool minimizesNoise = false;
        std::function<std::unique_ptr<Integrator>(const Context&)> makeIntegrator;
        /// For the poses that the shutter sees; empty for an engine that draws one moment.
        std::function<std::shared_ptr<const World>(const Shot&, Progress&)> makeWorld;
    };

    /// Throws InputError.
    Tracer(Shot shot, Desc desc);

    void advance(Progress& progress) override;
    bool isDone() const override { return samplesDone_ >= desc_.options.samples; }
    Image picture() const override;
    RenderStatus status() const override;
    std::optional<Image> halfPicture() const override;
    Inspection inspection() const override;

private:
    /// Sets up all that follows from `shot_` and the world.
    void prepare();
    void moveWithinShutter(Progress& progress);
    void planRates(Progress& progress);
    /// What a pixel of what is traced has taken after so many steps.
    int samplesAt(size_t place, int steps) const;
    /// The `index`th of `count`.
    PixelSample beginSample(ivec2 pixel, int index, int count, uint64_t seed) const;
    /// Also gives the sample its footprint. `onLens` is in the unit disc.
    TraceRay cameraRay(PixelSample& sample, const dvec2& ndc, const vec2& onLens) const;
    vec4 traceSample(PixelSample& sample, ivec2 pixel) const;
    /// This step's, for a pixel of what is traced.
    void addSamples(ivec2 place, RenderCounts& counts);
    /// The sums hold every `stride`th sample.
    Image meanOf(const std::vector<dvec4>& sums, int stride) const;

    Shot opening_; ///< As the shutter opens.
    Shot shot_;
    Desc desc_;
    std::optional<Context> context_;
    std::unique_ptr<Integrator> integrator_;
    dmat3 axes_;
    dmat3 origins_; ///< These two give a ray from (x, y, 1) in the picture.
    dmat3 directions_;
    double pixelWidth_ = 0; ///< For each unit of depth, if in perspective.
    ivec2 size_;            ///< Of what is traced: the picture, or one pixel.
    std::vector<dvec4> sums_;
    std::vector<dvec4> evenSums_; ///< Of every other sample; empty unless a half is kept.
    std::vector<float> rates_;    ///< Empty if each is 1.
    int samplesDone_ = 0;
    RenderCounts counts_;
    std::unique_ptr<RayLog> log_; ///< Null unless it was asked for.
};

/// For Tracer::Desc, where the integrator needs only the context.
template <typename Type>
std::unique_ptr<Integrator> makeIntegrator(const Context& context) {
    return std::make_unique<Type>(context);
}

} // namespace shadelab::trace
