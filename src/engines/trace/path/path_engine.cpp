#include "engines/trace/path_integrator.h"
#include "engines/trace/recursive_integrator.h"
#include "engines/trace/tracing_engine.h"

namespace shadelab {
namespace {

using namespace trace;

class PathEngine final : public TracingEngine {
public:
    std::unique_ptr<RenderJob> start(const Shot& shot, const RenderOptions& options,
                                     Progress& progress) override {
        Tracer::Desc desc = describe(shot, options, progress);
        desc.options = {
            .samples = samplesOr(shot.settings, 64), .alwaysShadows = true, .integratesLights = true};
        desc.makeIntegrator = shot.settings.output.view == View::Shaded ? makeIntegrator<PathIntegrator>
                                                                        : makeIntegrator<RecursiveIntegrator>;
        desc.minimizesNoise = shot.settings.output.view == View::Shaded;
        return std::make_unique<Tracer>(shot, std::move(desc));
    }
};

} // namespace

EngineTraits pathEngine() {
    return {.id = EngineId::Path,
            .features = {Feature::Rays, Feature::Lens, Feature::Shutter, Feature::PixelLighting},
            .device = kDevice,
            .bouncesLight = true,
            .explainsPixels = true,
            .substitute = substituteForBouncedLight,
            .caveat = warnOfMergedTerms,
            .create = createOnCpu<PathEngine>};
}

} // namespace shadelab
