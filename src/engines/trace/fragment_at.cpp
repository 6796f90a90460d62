#include "engines/trace/fragment_at.h"

namespace shadelab::trace {

namespace {

std::vector<float> meanVisibility(PixelSample& sample, const Hit& hit) {
    constexpr int kRays = 256;
    std::vector<float> means(sample.context.lights.size());
    for (int ray = 0; ray < kRays; ++ray) {
        sample.random = Random::lowDiscrepancy(0, ray, 0);
        for (size_t i = 0; i < sample.context.lights.size(); ++i) {
            const PlacedLight& light = sample.context.lights[i];
            means[i] +=
                (light.reaches(hit.position) ? maxComponent(sample.visibility(hit, light)) : 1) / kRays;
        }
    }
    return means;
}

} // namespace

Fragment fragmentAt(PixelSample& sample, Hit& hit, const vec3& direction, bool lightsLocally) {
    const Context& context = sample.context;
    const Part& part = *hit.point.part;
    Surface surface = sample.surfaceOf(hit, direction, hit.distance);
    const LocalLight light =
        lightsLocally || !part.isLit()
            ? localLight(context.shot, part, surface, Brdf(part, surface, -direction, context.settings), {})
            : LocalLight{};
    surface.position = hit.position;
    surface.material.emission *= lightsLocally || !hit.point.isBehind ? 1.0F : 0.0F;
    return {.part = part,
            .instance = context.world.instance(hit.instance).placement,
            .isBehind = hit.point.isBehind,
            .surface = surface,
            .visibility = meanVisibility(sample, hit),
            .ambient = light.ambient,
            .environmentDiffuse = light.diffuse,
            .environmentSpecular = light.specular,
            .mirrored = {0, 0, 0, surface.material.opacity}};
}

} // namespace shadelab::trace
