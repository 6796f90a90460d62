#include "engines/trace/scatter_event.h"

namespace shadelab::trace {

namespace {

bool hasMirror(const Part& part) {
    return addsMirror(part) && part.material.values.specular != vec3(0);
}

ScatterEvent across(const Boundary& boundary, Random& random) {
    return random.next() < boundary.reflectance
               ? ScatterEvent{ScatterEvent::Kind::Specular, boundary.reflected}
               : ScatterEvent{ScatterEvent::Kind::Specular, boundary.refracted, boundary.tint};
}

} // namespace

bool canBeSpecular(const Part& part) {
    return (part.material.type == MaterialType::Glass && part.coverage == Coverage::Blended) ||
           mixesEnvironment(part.envMode) || hasMirror(part);
}

ScatterEvent chooseScatterEvent(const Hit& hit, const Surface& surface, const Brdf& brdf,
                                const Settings& settings, Random& random) {
    const vec3 direction = -brdf.input().V;
    const Part& part = *hit.point.part;
    const MaterialType type = part.material.type;
    if (surface.material.opacity < 1 && random.next() >= surface.material.opacity) {
        return type == MaterialType::Glass
                   ? across(boundaryAt(hit, surface.normal, direction, part.material.values.ior), random)
                   : ScatterEvent{ScatterEvent::Kind::Through, direction};
    }
    if (mixesEnvironment(part.envMode) && random.next() < part.environmentMix) {
        return across(envModeBoundary(hit, surface.normal, direction, settings), random);
    }
    if (!hasMirror(part) || surface.material.specular == vec3(0)) {
        return {.kind = ScatterEvent::Kind::Scattered, .hasHighlights = type != MaterialType::Glass};
    }
    const float mirrorChance =
        maxComponent(surface.material.specular) /
        (maxComponent(surface.material.specular) + maxComponent(surface.material.albedo));
    if (random.next() >= mirrorChance) {
        return {.kind = ScatterEvent::Kind::Scattered, .weight = vec3(1 / (1 - mirrorChance))};
    }
    const SpecularLobe lobe = brdf.lobe();
    return {ScatterEvent::Kind::Specular,
            boundaryAt(hit, random.facetAround(surface.normal, lobe.alpha), direction, 1).reflected,
            lobe.reflectance / mirrorChance};
}

} // namespace shadelab::trace
