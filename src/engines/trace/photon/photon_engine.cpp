#include "engines/trace/path_integrator.h"
#include "engines/trace/photon/photon_dots.h"
#include "engines/trace/photon/photon_maps.h"
#include "engines/trace/recursive_integrator.h"
#include "engines/trace/tracing_engine.h"

namespace shadelab {
namespace {

using namespace trace;

/// A path that ends at its second matte surface, or without the final gather at its first, by looking up the
/// light there. Caustics come from their own map.
class PhotonIntegrator final : public PathIntegrator {
public:
    // Light sampling adds noise under a wide source, and so few samples would not average that out.
    PhotonIntegrator(const Context& context, const PhotonMaps& maps)
        : PathIntegrator(context, {.surfaceSampleWeight = 4, .tracesCaustics = false}), maps_(maps),
          caustics_(static_cast<size_t>(context.settings.output.size.x) * context.settings.output.size.y) {}

    /// So few samples are taken that they are best spread evenly.
    Random randomFor(uint64_t pixel, uint64_t index, uint64_t seed) const override {
        return Random::evenlySpread(pixel, index, seed);
    }

private:
    /// A pixel's last estimate of caustic light. It takes a search, and serves the next sample as well.
    struct CausticEstimate {
        vec3 position{std::numeric_limits<float>::infinity()};
        vec3 light{0};
    };

    bool endsHere(const Path& path) const override {
        return path.hasScattered || !context().settings.engine.finalGather;
    }

    vec3 storedLight(PixelSample& sample, const Path& path, const Hit& hit) const override {
        if (endsHere(path)) {
            // Seen directly, the nearest estimate alone is a mosaic.
            return maps_.allLightAt(hit, context().world, context().settings.engine.finalGather ? 1 : 6,
                                    sample.log);
        }
        CausticEstimate& last = caustics_[sample.pixel];
        if (!(glm::distance(last.position, hit.position) < 2 * sample.pixelAt(path.travelled))) {
            last = {hit.position, maps_.causticsAt(hit, sample.log)};
        }
        return last.light;
    }

    const PhotonMaps& maps_;
    mutable std::vector<CausticEstimate> caustics_; ///< Each is used by one thread at a time.
};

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
