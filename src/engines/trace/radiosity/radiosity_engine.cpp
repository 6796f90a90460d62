#include "engines/trace/radiosity/radiosity_job.h"
#include "engines/trace/recursive_integrator.h"
#include "engines/trace/tracing_engine.h"
#include "render/scene_summary.h"

namespace shadelab {
namespace {

using namespace trace;

bool needsSolution(const Shot& shot) {
    return showsLight(shot.settings.output.view) && summarize(*shot.scene, shot.settings).isLit;
}

class RadiosityEngine final : public TracingEngine {
public:
    // Its light is all matte, but the eye's rays still follow a mirror.
    RadiosityEngine() : TracingEngine({.keepsMirrors = true, .blendsGlass = true}) {}

    std::unique_ptr<RenderJob> start(const Shot& shot, const RenderOptions& options,
                                     Progress& progress) override {
        const bool smoothsEdges = shot.settings.post.antiAliasing != AntiAliasing::Off;
        Tracer::Desc desc = describe(shot, options, progress);
        desc.options = {.samples = samplesOr(shot.settings, smoothsEdges ? 8 : 1), .alwaysShadows = true};
        desc.output.keepsHalf = false; // Its samples are spread evenly, and so are not independent.
        desc.countsRays = false;
        desc.makeIntegrator = makeIntegrator<RecursiveIntegrator>;
        if (!needsSolution(shot)) {
            return std::make_unique<Tracer>(shot, std::move(desc));
        }
        const auto solution = solutions_.findOrMake(
            lightKey(shot), [&] { return std::make_shared<Radiosity>(shot, desc.world); });
        return std::make_unique<RadiosityJob>(shot, std::move(desc), *solution);
    }

    bool isQuick(const Shot& shot) override {
        const auto solution = needsSolution(shot) ? solutions_.find(lightKey(shot)) : nullptr;
        return solution && (*solution)->isSolved() && hasWorld(shot);
    }

    void forgetLight() override { solutions_.clear(); }

private:
    LruCache<LightKey, std::shared_ptr<Radiosity>> solutions_{1};
};

void substitute(Settings& settings) {
    substituteForBouncedLight(settings);
    if (lightingModel(settings.lighting.model).traits.hasHighlight) {
        settings.lighting.model = Lighting::Lambert;
    }
    settings.relief.mode = Relief::None;
}

const char* warnOfFileModel(const Settings& settings) {
    return settings.lighting.model == Lighting::File
               ? "brdf shows no highlight. Radiosity draws a matte surface that reflects as much light."
               : nullptr;
}

} // namespace

EngineTraits radiosityEngine() {
    return {.id = EngineId::Radiosity,
            .features = {Feature::Rays, Feature::AntiAliasingChoice, Feature::Patches},
            .device = kDevice,
            .isInteractive = true,
            .bouncesLight = true,
            .needsFixedLights = true,
            .explainsPixels = true,
            .substitute = substitute,
            .caveat = warnOfFileModel,
            .glass = [](const Settings&) { return GlassModel::Blended; },
            .create = createOnCpu<RadiosityEngine>};
}

} // namespace shadelab
