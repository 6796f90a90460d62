#include "engines/trace/scatter_event.h"

namespace shadelab::trace {

namespace {

/// The classic models have no mirror of their own, so one takes their highlight's place.
bool addsMirror(const Part& part, const Settings& settings) {
    return part.isLit && part.material.type == MaterialType::Mirror &&
           !isMicrofacet(settings.lighting.model) && part.reflectance.specular != vec3(0);
}

ScatterEvent across(const Boundary& boundary, Random& random) {
    return {ScatterEvent::Kind::Specular,
            random.next() < boundary.reflectance ? boundary.reflected : boundary.refracted};
}

} // namespace

bool canBeSpecular(const Part& part, const Settings& settings) {
    return (part.material.type == MaterialType::Glass && part.coverage == Coverage::Blended) ||
           mixesEnvironment(part.envMode) || addsMirror(part, settings);
}

ScatterEvent chooseScatterEvent(const Hit& hit, const Surface& surface, const vec3& direction,
                                const Settings& settings, Random& random) {
    const Part& part = *hit.point.part;
    const MaterialType type = part.material.type;
    if (surface.opacity < 1 && random.next() >= surface.opacity) {
        return type == MaterialType::Glass
                   ? across(boundaryAt(hit, surface.normal, direction, part.material.ior), random)
                   : ScatterEvent{ScatterEvent::Kind::Through, direction};
    }
    if (mixesEnvironment(part.envMode) && random.next() < settings.environment.reflectivity) {
        return across(envModeBoundary(hit, surface.normal, direction, settings), random);
    }
    if (!addsMirror(part, settings) || surface.ks == vec3(0)) {
        return {.kind = ScatterEvent::Kind::Scattered, .hasHighlights = type != MaterialType::Glass};
    }
    const float mirrorChance =
        maxComponent(surface.ks) / (maxComponent(surface.ks) + maxComponent(surface.albedo));
    if (random.next() >= mirrorChance) {
        return {.kind = ScatterEvent::Kind::Scattered, .weight = vec3(1 / (1 - mirrorChance))};
    }
    const auto [share, blur] = glossyLobe(type, surface, layersOf(surface, settings), -direction, settings);
    return {ScatterEvent::Kind::Specular,
            boundaryAt(hit, random.facetAround(surface.normal, blur), direction, 1).reflected,
            share / mirrorChance};
}

} // namespace shadelab::trace
