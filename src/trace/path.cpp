#include "trace/path.h"

#include "trace/bsdf.h"

namespace shadelab::trace {

struct PathTracer::Path {
    TraceRay ray;
    vec3 light{0};
    vec3 throughput{1};
    int bounces = 0;
    float travelled = 0;
    bool hasScattered = false;
    vec3 scatteredAt{0};
    float density =
        0; ///< Of the last turn; 0 if that was a mirror's or glass's, which light sampling cannot find.

    void turn(const Hit& hit, const vec3& direction, float turnDensity) {
        ray = hit.leaving(direction);
        scatteredAt = hit.position;
        density = turnDensity;
        ++bounces;
    }

    void cross(const Hit& hit, const Boundary& boundary, Random& random) {
        turn(hit, random.next() < boundary.reflectance ? boundary.reflected : boundary.refracted, 0);
    }

    float weightAgainst(float lightDensity) const {
        return density > 0 ? misWeight(density, lightDensity) : 1;
    }
};

PathTracer::PathTracer(const Context& context) : context_(context), faces_(context.world) {
    if (context.settings.envMode == EnvMode::Ibl && context.shot.environment) {
        environment_.emplace(context.shot);
    }
}

vec4 PathTracer::trace(Walk& walk, const TraceRay& ray) const {
    Path path{ray};
    for (int steps = 0; steps < 4096; ++steps) {
        std::optional<Hit> hit = walk.intersect(path.ray);
        if (!hit && path.bounces == 0) {
            return {path.light, 0};
        }
        if (!hit) {
            path.light += path.throughput * escaped(walk, path);
            break;
        }
        if (!visit(walk, path, *hit)) {
            break;
        }
        if (path.bounces > 3) {
            const float survival = glm::min(maxComponent(path.throughput), 0.95F);
            if (!(walk.random.next() < survival)) {
                break;
            }
            path.throughput /= survival;
        }
    }
    return {path.light, 1};
}

vec3 PathTracer::escaped(const Walk& walk, const Path& path) const {
    if (environment_) {
        return walk.missed(path.ray.direction) *
               path.weightAgainst(environment_->density(path.ray.direction));
    }
    return path.hasScattered ? vec3(0)
                             : walk.missed(path.ray.direction); // Seen in mirrors, but it lights nothing.
}

vec3 PathTracer::fromLamps(Walk& walk, const Hit& hit, const Surface& surface, const vec3& v) const {
    const Layers layers = layersOf(surface, context_.settings);
    const float highlights = hit.point.part->material.finish == Finish::Glass ? 1 : surface.opacity;
    vec3 sum(0);
    for (const Light& light : context_.lights) {
        const Incidence arriving = incidence(light, hit.position);
        const Terms terms =
            arriving.strength * reflectLight(context_.settings, surface.normal, v, arriving.l, layers.gloss);
        if (terms != Terms(0)) {
            sum += vec3(light.color) * walk.visibility(hit, light) *
                   (layers.diffuseOf(terms) * surface.opacity + layers.specularOf(terms) * highlights);
        }
    }
    return sum;
}

bool PathTracer::visit(Walk& walk, Path& path, Hit& hit) const {
    const Settings& settings = context_.settings;
    const Part& part = *hit.point.part;
    const vec3 direction = path.ray.direction;
    path.travelled += hit.distance;
    const Surface surface = walk.surfaceOf(hit, direction, path.travelled);
    const float mixed = mixesEnvironment(part.envMode) ? static_cast<float>(settings.reflectivity) : 0;
    const vec3 own = path.throughput * (1 - mixed);
    if (!hit.point.isBehind && surface.ke != vec3(0)) {
        const float lightDensity =
            faces_.density(hit, direction, glm::distance(path.scatteredAt, hit.position));
        path.light += own * surface.ke * surface.opacity * path.weightAgainst(lightDensity);
    }
    if (path.bounces > settings.bounces) {
        return false;
    } // The last ray only finishes the direct light of the bounce before.

    // Being sampled whatever the path does next, the lamps' highlights show on clear glass too.
    const bool covers = walk.random.next() < surface.opacity;
    const bool isGlass = part.material.finish == Finish::Glass;
    Surface lit = surface;
    lit.opacity = isGlass ? surface.opacity : 1;
    if (mixed < 1 && (covers || isGlass)) {
        path.light += own * (part.isLit ? fromLamps(walk, hit, lit, -direction) : lit.albedo * lit.opacity);
    }
    if (!covers && !isGlass) {
        path.ray = hit.leaving(direction);
    } else if (!covers) {
        path.cross(hit, boundaryAt(hit, surface.normal, direction, part.material.ior), walk.random);
    } else if (walk.random.next() < mixed) {
        path.cross(hit, envModeBoundary(hit, surface.normal, direction, settings), walk.random);
    } else {
        return part.isLit && scatter(walk, path, hit, surface);
    }
    return true;
}

bool PathTracer::scatter(Walk& walk, Path& path, const Hit& hit, const Surface& surface) const {
    const Settings& settings = context_.settings;
    const Finish finish = hit.point.part->material.finish;
    const vec3 v = -path.ray.direction;
    // The classic models have no mirror of their own, so one takes their highlight's place.
    const bool addsMirror =
        finish == Finish::Mirror && !isMicrofacet(settings.lighting) && surface.ks != vec3(0);
    const float mirrorChance =
        addsMirror ? maxComponent(surface.ks) / (maxComponent(surface.ks) + maxComponent(surface.albedo)) : 0;
    if (walk.random.next() < mirrorChance) {
        const auto [share, blur] = glossyLobe(finish, surface, layersOf(surface, settings), v, settings);
        path.throughput *= share / mirrorChance;
        path.turn(hit, boundaryAt(hit, walk.random.facetAround(surface.normal, blur), -v, 1).reflected, 0);
        return true;
    }
    path.throughput /= 1 - mirrorChance;

    const Bsdf bsdf(surface, v, settings, !addsMirror && finish != Finish::Glass);
    const vec3 origin = hit.leaving(hit.faceNormal).origin;
    const auto addLight = [&](const LightSample& sample) {
        const vec3 reflected = sample.radiance * bsdf.timesCosine(sample.direction);
        if (sample.density > 0 && reflected != vec3(0) && glm::dot(sample.direction, hit.faceNormal) > 0) {
            ++walk.rays;
            const float passed =
                context_.world.transmittance({origin, sample.direction, 0.9999F * sample.distance}, false);
            path.light +=
                path.throughput * reflected *
                (passed * misWeight(sample.density, bsdf.density(sample.direction)) / sample.density);
        }
    };
    if (environment_) {
        addLight(environment_->sample(walk.random));
    }
    if (!faces_.empty()) {
        LightSample sample = faces_.sample(origin, settings, walk.random);
        sample.radiance *=
            mixesEnvironment(settings.envMode) ? 1 - static_cast<float>(settings.reflectivity) : 1;
        addLight(sample);
    }

    const vec3 l = bsdf.sample(walk.random);
    const float density = bsdf.density(l);
    if (!(density > 0) || glm::dot(l, hit.faceNormal) <= 0) {
        return false;
    }
    path.throughput *= bsdf.timesCosine(l) / density;
    path.hasScattered = true;
    path.turn(hit, l, density);
    return path.throughput != vec3(0);
}

} // namespace shadelab::trace
