#include "base/text.h"
#include "engines/raster/pipeline.h"
#include "engines/raster/probes/probe_supply.h"
#include "render/engine.h"

#include <fmt/ranges.h>

namespace shadelab {
namespace {

using namespace std::chrono_literals;

/// Each step draws a frame. While its probes are baked, the first draws a preview with older ones, and the
/// next only wait.
class RasterJob final : public RenderJob {
public:
    RasterJob(raster::Pipeline& pipeline, raster::ProbeSupply& supply, Shot shot,
              const RenderOptions& options)
        : pipeline_(pipeline), supply_(supply), shot_(std::move(shot)), options_(options),
          count_(raster::frameCountOf(shot_)) {}

    void advance(Progress& progress) override {
        if (awaitsProbes() && !hasPreview_) {
            drawPreview(progress);
            return;
        }
        if (awaitsProbes()) {
            shot_.probes = supply_.await(shot_, 100ms);
        }
        if (!awaitsProbes()) {
            counts_ = pipeline_.draw(shot_, {drawn_, count_}, options_, progress);
            ++drawn_;
        }
    }

    bool isDone() const override { return drawn_ == count_; }
    Image picture() const override { return pipeline_.readPicture(); }
    RenderStatus status() const override {
        std::vector<std::string> lines = counts_.shortfalls;
        if (awaitsProbes()) {
            lines.push_back(fmt::format("baking probes, {:.0f}%", 100 * supply_.fractionDone()));
        } else if (count_ > 1) {
            lines.push_back(isDone() ? counted(count_, "frame")
                                     : fmt::format("{} of {}", drawn_, counted(count_, "frame")));
        }
        return {.text = fmt::format("{}", fmt::join(lines, "\n")),
                .isPreview = awaitsProbes(),
                .counts = counts_};
    }
    Image depths() const override { return pipeline_.readDepths(); }
    const gl::RenderTarget* target() const override { return &pipeline_.picture(); }
    SurfaceMap surfaces() const override { return pipeline_.readSurfaces(); }

private:
    bool awaitsProbes() const { return !shot_.probes && raster::wantsProbes(shot_); }

    void drawPreview(Progress& progress) {
        Shot preview = shot_;
        preview.probes = supply_.latest();
        if (!preview.probes) {
            supply_.await(shot_, 0ms);
        }
        counts_ = pipeline_.draw(preview, {0, count_}, options_, progress);
        hasPreview_ = true;
    }

    raster::Pipeline& pipeline_;
    raster::ProbeSupply& supply_;
    Shot shot_;
    RenderOptions options_;
    int count_;
    int drawn_ = 0;
    bool hasPreview_ = false;
    RenderCounts counts_; ///< Of the latest frame.
};

class RasterEngine final : public Engine {
public:
    explicit RasterEngine(GpuResources& resources)
        : resources_(resources), pipeline_(std::in_place, resources), supply_(resources.bakes()) {}

    void prepare(const Shot& shot, Progress& progress) override { probesFor(shot, progress); }

    std::shared_ptr<const LightProbes> probesFor(const Shot& shot, Progress& progress) override {
        std::shared_ptr<const LightProbes> probes = shot.probes ? shot.probes : supply_.find(shot);
        while (!probes && raster::wantsProbes(shot)) {
            progress.report("Baking probes", supply_.fractionDone());
            probes = supply_.await(shot, 20ms);
        }
        return probes;
    }

    std::unique_ptr<RenderJob> start(const Shot& shot, const RenderOptions& options,
                                     Progress& progress) override {
        Shot lit = shot;
        lit.probes = options.showsEachStep && !shot.probes ? supply_.find(shot) : probesFor(shot, progress);
        return std::make_unique<RasterJob>(*pipeline_, supply_, std::move(lit), options);
    }

    void forgetLight() override { pipeline_->forgetMaps(); }

    size_t releaseGpuMemory() override {
        const size_t before = gl::Allocation::total();
        pipeline_.emplace(resources_);
        return before - gl::Allocation::total();
    }

    Inspection inspect(const Shot& shot, ivec2 pixel) override {
        Progress unwatched;
        Shot lit = shot;
        lit.probes = probesFor(shot, unwatched);
        return pipeline_->inspect(lit, pixel);
    }

private:
    GpuResources& resources_;
    std::optional<raster::Pipeline> pipeline_;
    raster::ProbeSupply supply_;
};

/// These techniques would need shadelab's own shaders on every surface.
void makeRoomForShader(Settings& settings) {
    settings.indirect.occlusion = AmbientOcclusion::Off;
    settings.indirect.bounce = Bounce::Off;
    settings.indirect.reflections = Reflections::Off;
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
