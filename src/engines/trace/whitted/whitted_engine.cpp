#include "engines/trace/recursive_integrator.h"
#include "engines/trace/tracing_engine.h"

namespace shadelab {
namespace {

using namespace trace;

/// Whitted 1980, "An Improved Illumination Model for Shaded Display".
class WhittedEngine final : public TracingEngine {
public:
    std::unique_ptr<RenderJob> start(const Shot& shot, const RenderOptions& options,
                                     Progress& progress) override {
        const bool smoothsEdges = shot.settings.post.antiAliasing != AntiAliasing::Off;
        Tracer::Desc desc = describe(shot, options, progress);
        desc.options = {.samples = samplesOr(shot.settings, smoothsEdges ? 16 : 1)};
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
            .create = createOnCpu<WhittedEngine>};
}

} // namespace shadelab
