#include "engines/trace/context.h"

#include "engines/trace/light_sampling.h"

namespace shadelab::trace {

Context::Context(const Shot& drawn, const World& surfaces, const TraceOptions& chosen)
    : shot(drawn), settings(drawn.settings), world(surfaces), options(chosen) {
    const Camera outer = resolveCamera(*shot.scene, settings);
    camera = outer.inSpace(shot.scene->space());
    lights = placedLightsOf(shot, outer);
    // With one sample, a choice would only be noise.
    if (lights.size() > kMostMainLights && (options.samples > 1 || options.alwaysShadows)) {
        lightTree.emplace(lights);
    }
    fog = Fog(shot, camera);
}

TraceRay Context::rayThrough(ivec2 pixel) const {
    const Ray ray = camera.rayThrough(pixelToNdc(dvec2(pixel) + 0.5, settings.output.size));
    return {ray.origin + ray.direction * camera.nearPlane, glm::normalize(ray.direction)};
}

vec3 PixelSample::transmittance(const TraceRay& ray, bool throughGlass) {
    ++rays;
    const vec3 passed = context.world.transmittance(ray, throughGlass, &searches);
    if (log != nullptr) {
        log->addShadowRay(ray, context.world, maxComponent(passed));
    }
    return passed;
}

Surface PixelSample::surfaceOf(Hit& hit, const vec3& direction, float travelled) const {
    const float facing = glm::min(glm::dot(direction, hit.faceNormal), -1e-4F);
    const auto weightsAcross = [&](const vec3& across) {
        const vec3 step = across * (context.camera.isParallel() ? 1 : start + travelled);
        return hit.weightsPerLength * (step - direction * (glm::dot(step, hit.faceNormal) / facing));
    };
    if (!hit.point.part->isPlain) {
        hit.point.weightsPerX = weightsAcross(acrossX);
        hit.point.weightsPerY = weightsAcross(acrossY);
    }
    Surface surface = surfaceAt(hit.point, context.settings);
    surface.position = hit.position;
    if (log != nullptr) {
        log->noteNormal(surface.normal);
    }
    return surface;
}

ShadingPoint PixelSample::shadingPoint(const Hit& hit, const Surface& surface, const vec3& direction,
                                       int bounces, const Medium& medium, bool isSight) const {
    const Settings& settings = context.settings;
    const Part& part = *hit.point.part;
    ShadingPoint at{hit.point, hit.position, Brdf(part, surface, -direction, settings),
                    settings.lighting.shading, bounces == 0 ? &context.camera : nullptr};
    if (LayeredLobes* lobes = at.brdf.lobes()) {
        const bool facesLights = !part.isSolidGlass() || hit.point.isBehind;
        lobes->leaveBodyToRays(isSight && facesLights ? medium.etaAt(hit, surface) : 0);
    }
    return at;
}

Reflection PixelSample::directLight(const ShadingPoint& at, const Hit& hit) {
    // Toon shading is meant to keep its hard bands.
    const bool integrates = context.options.integratesLights && !at.isLitAtCorners() &&
                            at.brdf.model().traits.isLit && at.brdf.model().traits.id != Lighting::Toon;
    Reflection sum{};
    const auto add = [&](const PlacedLight& light, float weight) {
        const auto seen = [&](size_t) { return visibility(hit, light); };
        const Reflection own =
            (integrates && light.radius > 0 ? sampleLight(*this, at, hit, light)
                                            : shadelab::directLight(at, {&light, 1}, seen)) *
            vec3(weight);
        if (log != nullptr) {
            log->noteLight(light.number, own);
        }
        sum = sum + own;
    };
    // A light may reach a triangle's corners, and not the point.
    if (context.lightTree && !at.isLitAtCorners()) {
        for (const LightTree::Choice& choice : context.lightTree->choose(hit.position, random)) {
            add(context.lights[choice.light], choice.weight);
        }
        return sum;
    }
    for (const PlacedLight& light : context.lights) {
        add(light, 1);
    }
    return sum;
}

bool PixelSample::tracesShadowOf(const Light& light) const {
    return light.castsShadow &&
           (context.options.alwaysShadows || context.settings.shadows.filter != Shadows::Off);
}

vec3 PixelSample::visibility(const Hit& hit, const PlacedLight& light) {
    if (!tracesShadowOf(light)) {
        return vec3(1);
    }
    const Incidence arriving = incidence(light, hit.position);
    const bool spreads = light.radius > 0 && (context.options.samples > 1 || context.options.alwaysShadows);
    return visibilityAlong(hit, light, spreads ? towardsDisc(arriving, random.inDisc()) : arriving.L,
                           arriving.distance);
}

vec3 PixelSample::visibilityAlong(const Hit& hit, const PlacedLight& light, const vec3& toLight,
                                  float distance) {
    if (!tracesShadowOf(light)) {
        return vec3(1);
    }
    // From the side that is seen, so that a light behind the face is hidden by the face itself, unless its
    // lobes let light through.
    const Lobes& lobes = hit.point.part->material.lobes;
    const bool letsThrough = lobes.has(Lobe::Transmission) || lobes.has(Lobe::DiffuseTransmission);
    const TraceRay ray{hit.leaving(letsThrough ? toLight : hit.faceNormal).origin, glm::normalize(toLight),
                       0.9999F * distance * glm::length(toLight), light.bulbIfAny()};
    return transmittance(ray, !context.options.glassBlocksLights);
}

vec3 PixelSample::missed(const vec3& direction) const {
    return context.shot.environment ? environmentLight(context.shot, direction)
                                    : vec3(context.settings.environment.background);
}

Boundary boundaryAt(const Hit& hit, const vec3& normal, const vec3& direction, float ior) {
    // Near an outline a smooth normal can face away from the ray.
    const vec3 n = glm::dot(normal, direction) < 0 ? normal : hit.faceNormal;
    const bool isThin = hit.point.part->material.isThin;
    const float eta = hit.point.isBehind && !isThin ? 1 / ior : ior;
    const vec3 outside = keptOnSide(glm::reflect(direction, n), hit);
    return {outside, isThin ? direction : normalizeOr(glm::refract(direction, n, 1 / eta), outside),
            shared::fresnelReflectance(-glm::dot(n, direction), eta), hit.point.part->material.glassTint};
}

Boundary envModeBoundary(const Hit& hit, const vec3& normal, const vec3& direction,
                         const Settings& settings) {
    Boundary boundary = boundaryAt(hit, normal, direction, static_cast<float>(settings.environment.ior));
    if (settings.environment.mode != EnvMode::Fresnel) {
        boundary.reflectance = settings.environment.mode == EnvMode::Reflect ? 1 : 0;
    }
    return boundary;
}

} // namespace shadelab::trace
