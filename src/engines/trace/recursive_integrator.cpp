#include "engines/trace/recursive_integrator.h"

namespace shadelab::trace {

vec4 RecursiveIntegrator::traceRay(PixelSample& sample, const TraceRay& ray, RayHistory history) const {
    std::optional<Hit> hit = sample.intersect(ray, RayPurpose::Sight);
    if (!hit) {
        return history.bounces == 0 ? vec4(0) : vec4(sample.missed(ray.direction), 1);
    }
    return traceSurface(sample, *hit, ray, history) * vec4(history.medium.transmittanceTo(*hit), 1);
}

vec4 RecursiveIntegrator::traceSurface(PixelSample& sample, Hit& hit, const TraceRay& ray,
                                       RayHistory history) const {
    history.travelled += hit.distance;
    const Surface surface = sample.surfaceOf(hit, ray.direction, history.travelled);
    const float clearness = history.bounces == 0 ? context_.fog.clearnessAt(hit.position) : 1;
    const Intersection at{sample, hit, surface, ray.direction, history, clearness};
    const ShadingMaterial& material = hit.point.part->material;
    const float alpha = surface.material.opacity;
    // A mirror shows the whole of what it faces, even in the view of one term.
    const bool isShaded = settings_.output.view == View::Shaded || history.bounces > 0;

    vec4 color = isShaded ? vec4(shaded(at), alpha) : vec4(viewed(at), 1) * alpha;
    if (alpha < 1 && material.type == MaterialType::Glass && isShaded) {
        const Boundary boundary = boundaryAt(hit, surface.normal, ray.direction, material.values.ior);
        color = vec4(vec3(color) + beyond(at, boundary, 1 - alpha), 1);
    }
    color += vec4(context_.fog.color * ((1 - clearness) * color.a), 0);
    if (color.a < 1 && ++history.layers < 256) {
        history.weight *= 1 - alpha;
        color += (1 - alpha) * traceBranch(sample, hit.leaving(ray.direction), history, vec3(1 - alpha));
    }
    return color;
}

/// The same for a ray that has this `share` in the light of the one before.
vec4 RecursiveIntegrator::traceBranch(PixelSample& sample, const TraceRay& ray, const RayHistory& history,
                                      const vec3& share) const {
    if (sample.log == nullptr) {
        return traceRay(sample, ray, history);
    }
    const RayLog::Fork fork = sample.log->fork(share);
    const vec4 seen = traceRay(sample, ray, history);
    sample.log->join(fork, seen);
    return seen;
}

/// What a reflected or refracted ray adds, given its `share` of the surface's colour.
vec3 RecursiveIntegrator::follow(const Intersection& at, const vec3& direction, vec3 share) const {
    constexpr float kUnnoticeable = 1e-3F;
    share *= at.clearness;
    RayHistory history = at.history;
    history.weight *= maxComponent(share);
    history.medium.leave(at.hit, direction);
    if (++history.bounces > settings_.engine.bounces || history.weight < kUnnoticeable) {
        return vec3(0);
    }
    return share * vec3(traceBranch(at.sample, at.hit.leaving(direction), history, share));
}

vec3 RecursiveIntegrator::beyond(const Intersection& at, const Boundary& boundary, float share) const {
    const vec3 reflected = follow(at, boundary.reflected, vec3(share * boundary.reflectance));
    return reflected + follow(at, boundary.refracted, boundary.tint * (share * (1 - boundary.reflectance)));
}

/// What the transmission lobe reflects and refracts, times `share`. One ray for a pixel can show neither a
/// blur nor dispersion.
vec3 RecursiveIntegrator::throughGlass(Intersection at, float share) const {
    const Part& part = *at.hit.point.part;
    Random& random = at.sample.random;
    const vec3 weight = share * (blursMirrors() ? at.history.medium.chooseChannel(part, random) : vec3(1));
    const Brdf brdf(part, at.surface, -at.direction, settings_);
    const BrdfInput& base = brdf.input();
    const Crossing crossing =
        brdf.lobes()->cross(base, at.history.medium.etaAt(at.hit, at.surface),
                            blursMirrors() && part.isFrosted() ? std::optional(random.pair()) : std::nullopt);
    const vec3 ofModel = brdf.lobe().reflectance * surroundFactors(brdf.lobes()->layers(), base).specular;
    const vec3 reflected =
        follow(at, keptOnSide(crossing.reflected, at.hit), weight * (ofModel + crossing.reflectedShare));
    return reflected + follow(at, crossing.refracted, weight * crossing.refractedShare);
}

/// What a mirror material reflects, or glass shows, times `share`.
vec3 RecursiveIntegrator::mirrored(const Intersection& at, float share) const {
    const Part& part = *at.hit.point.part;
    if (part.transmits()) {
        return throughGlass(at, share);
    }
    if (part.material.type != MaterialType::Mirror || !part.isLit()) {
        return vec3(0);
    }
    const SpecularLobe lobe = Brdf(part, at.surface, -at.direction, settings_).lobe();
    const vec3 facet =
        blursMirrors() ? at.sample.random.facetAround(at.surface.normal, lobe.alpha) : at.surface.normal;
    return follow(at, boundaryAt(at.hit, facet, at.direction, 1).reflected, lobe.reflectance * share);
}

LocalLight RecursiveIntegrator::lightAt(const Intersection& at) const {
    const ShadingPoint point =
        at.sample.shadingPoint(at.hit, at.surface, at.direction, at.history.bounces, at.history.medium);
    const int rays = context_.options.samples;
    const EnvironmentSampling sampling = context_.shot.brdf && rays > 1
                                             ? EnvironmentSampling{rays, at.sample.random.pair()}
                                             : EnvironmentSampling();
    return localLight(context_.shot, *at.hit.point.part, at.surface, point.brdf,
                      at.sample.directLight(point, at.hit), sampling);
}

vec3 RecursiveIntegrator::shaded(const Intersection& at) const {
    const Part& part = *at.hit.point.part;
    const float alpha = at.surface.material.opacity;
    const float mixed = part.environmentMix;
    vec3 color(0);
    if (mixed > 0) {
        color =
            beyond(at, envModeBoundary(at.hit, at.surface.normal, at.direction, settings_), mixed * alpha);
    }
    if (mixed < 1) {
        color = overlaid(color + at.clearness * surfaceColor(lightAt(at), part, alpha), at);
        if (at.sample.log != nullptr) {
            at.sample.log->creditLights(part, alpha, vec3(at.clearness));
        }
        color += mirrored(at, (1 - mixed) * alpha);
    }
    return color;
}

float RecursiveIntegrator::shadowMask(const Intersection& at) const {
    vec2 total(0);
    for (const PlacedLight& light : context_.lights) {
        const bool faces = glm::dot(at.surface.normal, incidence(light, at.hit.position).L) > 0;
        total +=
            light.castsShadow ? vec2(faces ? luminance(at.sample.visibility(at.hit, light)) : 0, 1) : vec2(0);
    }
    return total.y > 0 ? total.x / total.y : 1;
}

float RecursiveIntegrator::openness(const Intersection& at) const {
    const vec3 direction = at.sample.random.cosineAround(at.surface.normal);
    return luminance(at.sample.transmittance({at.hit.leaving(at.hit.faceNormal).origin, direction}, true));
}

vec3 RecursiveIntegrator::viewed(const Intersection& at) const {
    const View view = settings_.output.view;
    if (showsOneTerm(view)) {
        const vec3 term = termOf(lightAt(at), view);
        return view == View::Specular ? term + mirrored(at, 1) : term;
    }
    if (view == View::Occlusion) {
        return vec3(openness(at));
    }
    return view == View::ShadowMask ? vec3(shadowMask(at))
                                    : viewedData(view, at.surface, at.hit.point.isBehind, context_.camera);
}

} // namespace shadelab::trace
