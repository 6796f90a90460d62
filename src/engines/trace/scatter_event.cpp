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

ScatterEvent throughGlass(const Hit& hit, const Surface& surface, const Brdf& brdf, Medium& medium,
                          Random& random) {
    const Part& part = *hit.point.part;
    const float chance = brdf.lobes()->crossingChance(brdf.input());
    if (random.next() >= chance) {
        return {
            .kind = ScatterEvent::Kind::Scattered, .weight = vec3(1 / (1 - chance)), .hasHighlights = true};
    }
    const vec3 weight = medium.chooseChannel(part, random) / chance;
    const Crossing crossing =
        brdf.lobes()->cross(brdf.input(), medium.etaAt(hit, surface),
                            part.isFrosted() ? std::optional(random.pair()) : std::nullopt);
    const float total = crossing.reflectedShare + maxComponent(crossing.refractedShare);
    const float ofReflection = total > 0 ? crossing.reflectedShare / total : 0;
    return random.next() < ofReflection ? ScatterEvent{ScatterEvent::Kind::Specular,
                                                       keptOnSide(crossing.reflected, hit), weight * total}
                                        : ScatterEvent{ScatterEvent::Kind::Specular, crossing.refracted,
                                                       weight * crossing.refractedShare / (1 - ofReflection)};
}

} // namespace

bool canBeSpecular(const Part& part) {
    return (part.material.type == MaterialType::Glass && part.coverage == Coverage::Blended) ||
           mixesEnvironment(part.envMode) || hasMirror(part) || part.transmits();
}

ScatterEvent chooseScatterEvent(const Hit& hit, const Surface& surface, const Brdf& brdf, Medium& medium,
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
    if (part.transmits()) {
        return throughGlass(hit, surface, brdf, medium, random);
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
