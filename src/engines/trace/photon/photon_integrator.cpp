#include "engines/trace/photon/photon_integrator.h"

namespace shadelab::trace {

// Light sampling adds noise under a wide source, and so few samples would not average that out.
PhotonIntegrator::PhotonIntegrator(const Context& context, const PhotonMaps& maps)
    : PathIntegrator(context, {.surfaceSampleWeight = 4, .tracesCaustics = false}), maps_(maps),
      caustics_(static_cast<size_t>(context.settings.output.size.x) * context.settings.output.size.y) {}

bool PhotonIntegrator::endsHere(const Path& path) const {
    return path.hasScattered || !context().settings.engine.finalGather;
}

vec3 PhotonIntegrator::storedLight(PixelSample& sample, const Path& path, const Hit& hit) const {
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

} // namespace shadelab::trace
