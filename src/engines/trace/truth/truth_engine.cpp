#include "engines/trace/path_integrator.h"
#include "engines/trace/recursive_integrator.h"
#include "engines/trace/tracing_engine.h"

namespace shadelab {

namespace {

using namespace trace;

/// The light that a rasteriser aims at, with nothing approximated but the environment's.
class DirectIntegrator final : public RecursiveIntegrator {
public:
    using RecursiveIntegrator::RecursiveIntegrator;

    Random randomFor(uint64_t pixel, uint64_t index, uint64_t seed) const override {
        return Random::lowDiscrepancy(pixel, index, seed);
    }

    bool hasLens() const override { return true; }
};

class TruthEngine final : public TracingEngine {
public:
    std::unique_ptr<RenderJob> start(const Shot& shot, const RenderOptions& options,
                                     Progress& progress) override {
        Tracer::Desc desc = describe(shot, options, progress);
        desc.options = {.samples = samplesOr(shot.settings, options.isOpenEnded ? kUnlimitedSamples : 256),
                        .alwaysShadows = true,
                        .integratesLights = true,
                        .readsMipmaps = false};
        desc.makeIntegrator = truthBouncesLight(shot.settings) ? makeIntegrator<PathIntegrator>
                                                               : makeIntegrator<DirectIntegrator>;
        // A path-traced picture that shared its samples would seem nearer than it is.
        Shot reseeded = shot;
        reseeded.settings.engine.seed = ~shot.settings.engine.seed;
        return std::make_unique<Tracer>(std::move(reseeded), std::move(desc));
    }
};

/// Every technique takes one fixed value, so that the shot depends on the subject alone.
void fixTechniques(Settings& settings) {
    const Settings defaults;
    for (const Setting* setting : allSettings()) {
        if (setting->kind == Kind::Technique && !changesTruth(*setting)) {
            copySetting(*setting, defaults, settings);
        }
    }
    substituteForRays(settings);
    settings.lighting.shading = Shading::Phong;
    // Rays displace the surface under this too, and OpenGL's stand-in is quicker than under displacement.
    settings.relief.mode = Relief::ParallaxOcclusion;
    settings.geometry.tessellation = kFinestTessellation;
    // Russian roulette, or a ray's fading weight, ends nearly every path long before.
    settings.engine.bounces = truthBouncesLight(settings) ? 256 : 64;
}

} // namespace

EngineTraits truthEngine() {
    return {.id = EngineId::Truth,
            .features = {Feature::Rays, Feature::Lens, Feature::Shutter, Feature::AmbientTerm,
                         Feature::PixelLighting},
            .device = kDevice,
            .isTruth = true,
            .explainsPixels = true,
            .substitute = fixTechniques,
            .create = createOnCpu<TruthEngine>};
}

} // namespace shadelab
