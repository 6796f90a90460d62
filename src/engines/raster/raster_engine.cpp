#include "base/text.h"
#include "engines/raster/pipeline.h"
#include "render/engine.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

/// Each step draws a frame.
class RasterJob final : public RenderJob {
public:
    RasterJob(raster::Pipeline& pipeline, Shot shot, const RenderOptions& options)
        : pipeline_(pipeline), shot_(std::move(shot)), options_(options),
          count_(raster::frameCountOf(shot_)) {}

    void advance(Progress& progress) override {
        counts_ = pipeline_.draw(shot_, {drawn_, count_}, options_, progress);
        ++drawn_;
    }

    bool isDone() const override { return drawn_ == count_; }
    Image picture() const override { return pipeline_.readPicture(); }
    RenderStatus status() const override {
        return {.text = count_ == 1 ? ""
                        : isDone()  ? counted(count_, "frame")
                                    : fmt::format("{} of {}", drawn_, counted(count_, "frame")),
                .counts = counts_};
    }
    Image depths() const override { return pipeline_.readDepths(); }
    const gl::RenderTarget* target() const override { return &pipeline_.picture(); }
    SurfaceMap surfaces() const override { return pipeline_.readSurfaces(); }

private:
    raster::Pipeline& pipeline_;
    Shot shot_;
    RenderOptions options_;
    int count_;
    int drawn_ = 0;
    RenderCounts counts_; ///< Of the latest frame.
};

class RasterEngine final : public Engine {
public:
    explicit RasterEngine(GpuResources& resources) : pipeline_(resources) {}

    std::unique_ptr<RenderJob> start(const Shot& shot, const RenderOptions& options,
                                     Progress& /*progress*/) override {
        return std::make_unique<RasterJob>(pipeline_, shot, options);
    }

    void forgetLight() override { pipeline_.forgetMaps(); }

    Inspection inspect(const Shot& shot, ivec2 pixel) override { return pipeline_.inspect(shot, pixel); }

private:
    raster::Pipeline pipeline_;
};

/// These techniques would need shadelab's own shaders on every surface.
void makeRoomForShader(Settings& settings) {
    settings.indirect.occlusion = AmbientOcclusion::Off;
    settings.indirect.bounce = Bounce::Off;
    settings.environment.isDynamic = false;
    settings.environment.fog = FogMode::Off;
    settings.shadows.filter = raster::mapFilter(settings);
    settings.output.buffer = ShownBuffer::Off;
    settings.visibility = {.cull = settings.visibility.cull,
                           .transparency = settings.visibility.transparency};
}

void substitute(Settings& settings) {
    if (asksForShader(settings)) {
        makeRoomForShader(settings);
    }
    if (accumulates(settings)) {
        settings.post.antiAliasing = AntiAliasing::Off;
    }
}

GlassModel glassModelOf(const Settings& settings) {
    return settings.visibility.transparency == Transparency::Peeling ? GlassModel::Whole
                                                                     : GlassModel::Blended;
}

} // namespace

EngineTraits rasterEngine() {
    return {.id = EngineId::Gl,
            .features = {Feature::Rasterization, Feature::ShadowMaps, Feature::ReflectionMaps,
                         Feature::ShadowChoice, Feature::AntiAliasingChoice, Feature::AmbientTerm,
                         Feature::PixelLighting, Feature::IndirectLight, Feature::Accumulation, Feature::Lens,
                         Feature::Shutter, Feature::RenderScale, Feature::Pipelines, Feature::UserShaders},
            .usesOpenGl = true,
            .isInteractive = true,
            .explainsPixels = true,
            .substitute = substitute,
            .glass = glassModelOf,
            .create = [](const GpuProvider& gpu) -> std::unique_ptr<Engine> {
                return std::make_unique<RasterEngine>(gpu());
            }};
}

} // namespace shadelab
