#include "engines/trace/photon/photon_dots.h"
#include "engines/trace/photon/photon_integrator.h"
#include "engines/trace/recursive_integrator.h"
#include "engines/trace/tracing_engine.h"

namespace shadelab {
namespace {

using namespace trace;

class PhotonEngine final : public TracingEngine {
public:
    std::unique_ptr<RenderJob> start(const Shot& shot, const RenderOptions& options,
                                     Progress& progress) override {
        Tracer::Desc desc = describe(shot, options, progress);
        desc.options = {.samples = samplesOr(shot.settings, 14), .alwaysShadows = true};
        desc.output.keepsHalf = false; // Its samples are spread evenly, and so are not independent.
        desc.countsRays = false;
        desc.makeIntegrator = makeIntegrator<RecursiveIntegrator>;
        if (shot.settings.output.view == View::Shaded) {
            const auto maps =
                maps_.findOrMake(lightKey(shot), [&] { return PhotonMaps(shot, *desc.world, progress); });
            if (shot.settings.engine.showPhotons && !options.logsRays) {
                return std::make_unique<PhotonDots>(shot, desc.world, maps, options.encoding);
            }
            desc.options.glassBlocksLights = true; // The photons bring what passes through it.
            desc.makeIntegrator = [maps](const Context& context) {
                return std::make_unique<PhotonIntegrator>(context, *maps);
            };
        }
        return std::make_unique<Tracer>(shot, std::move(desc));
    }

    void forgetLight() override { maps_.clear(); }

private:
    LruCache<LightKey, PhotonMaps> maps_{1};
};

} // namespace

EngineTraits photonEngine() {
    return {.id = EngineId::Photon,
            .features = {Feature::Rays, Feature::Lens, Feature::PixelLighting, Feature::PhotonMaps},
            .device = kDevice,
            .bouncesLight = true,
            .explainsPixels = true,
            .substitute = substituteForBouncedLight,
            .caveat = warnOfMergedTerms,
            .create = createOnCpu<PhotonEngine>};
}

} // namespace shadelab
