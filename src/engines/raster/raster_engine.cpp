#include "engines/raster/pipeline.h"
#include "render/engine.h"

namespace shadelab {
namespace {

/// One frame, drawn in a single step.
class RasterJob final : public RenderJob {
public:
    RasterJob(raster::Pipeline& pipeline, Shot shot, RenderOptions options)
        : pipeline_(pipeline), shot_(std::move(shot)), options_(std::move(options)) {}

    void advance(Progress& /*progress*/) override {
        gl::PassTimer untimed;
        counts_ = pipeline_.draw(shot_, options_.timer != nullptr ? *options_.timer : untimed,
                                 options_.encoding, options_.checkpoint);
    }

    bool isDone() const override { return counts_.has_value(); }
    Image picture() const override { return pipeline_.readPicture(); }
    RenderStatus status() const override { return {.counts = counts_.value_or(RenderCounts{})}; }
    const gl::RenderTarget* target() const override { return &pipeline_.picture(); }
    std::optional<dvec3> surfaceAt(const dvec2& ndc) const override { return pipeline_.surfaceAt(ndc); }

private:
    raster::Pipeline& pipeline_;
    Shot shot_;
    RenderOptions options_;
    std::optional<RenderCounts> counts_;
};

class RasterEngine final : public Engine {
public:
    explicit RasterEngine(GpuResources& resources) : pipeline_(resources) {}

    std::unique_ptr<RenderJob> start(const Shot& shot, const RenderOptions& options,
                                     Progress& /*progress*/) override {
        return std::make_unique<RasterJob>(pipeline_, shot, options);
    }

    void forgetLight() override { pipeline_.forgetMaps(); }

    Inspection inspect(const Shot& shot, ivec2 pixel) override { return {pipeline_.inspect(shot, pixel)}; }

private:
    raster::Pipeline pipeline_;
};

} // namespace

EngineTraits rasterEngine() {
    return {.choice = {"gl", "OpenGL", "Rasterises in real time, with the approximations chosen here."},
            .features = {Feature::Rasterization, Feature::ShadowMaps, Feature::ReflectionMaps,
                         Feature::ShadowChoice, Feature::AntiAliasingChoice, Feature::AmbientTerm,
                         Feature::PixelLighting},
            .usesOpenGl = true,
            .isInteractive = true,
            .explainsPixels = true,
            .create = [](const GpuProvider& gpu) -> std::unique_ptr<Engine> {
                return std::make_unique<RasterEngine>(gpu());
            }};
}

} // namespace shadelab
