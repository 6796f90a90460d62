#include "engines/trace/recursive_integrator.h"
#include "engines/trace/tracing_engine.h"

namespace shadelab {
namespace {

using namespace trace;

int whittedSamples(const Settings& settings) {
    return samplesOr(settings, settings.post.antiAliasing != AntiAliasing::Off ? 16 : 1);
}

/// Whitted 1980, "An Improved Illumination Model for Shaded Display".
class WhittedEngine final : public TracingEngine {
public:
    std::unique_ptr<RenderJob> start(const Shot& shot, const RenderOptions& options,
                                     Progress& progress) override {
        Tracer::Desc desc = describe(shot, options, progress);
        desc.options = {.samples = whittedSamples(shot.settings)};
        desc.makeIntegrator = makeIntegrator<RecursiveIntegrator>;
        return std::make_unique<Tracer>(shot, std::move(desc));
    }
};

} // namespace

EngineTraits whittedEngine() {
    return {.id = EngineId::Whitted,
            .features = {Feature::Rays, Feature::ShadowChoice, Feature::AntiAliasingChoice,
                         Feature::AmbientTerm, Feature::PixelLighting},
            .device = kDevice,
            .explainsPixels = true,
            .substitute = substituteForRays,
            .glass =
                [](const Settings& settings) {
                    return whittedSamples(settings) > 1 ? GlassModel::Whole : GlassModel::Smooth;
                },
            .create = createOnCpu<WhittedEngine>};
}

} // namespace shadelab
