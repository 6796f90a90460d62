#include "engines/trace/path_integrator.h"

#include "engines/trace/bsdf.h"
#include "engines/trace/photon/photon_maps.h"
#include "engines/trace/scatter_event.h"

namespace shadelab::trace {

namespace {

vec3 causticsAt(PixelSample& sample, const Hit& hit, float travelled) {
    if (!(glm::distance(sample.caustics->position, hit.position) < 2 * sample.pixelAt(travelled))) {
        *sample.caustics = {hit.position, sample.context.photons->causticsAt(hit)};
    }
    return sample.caustics->light;
}

} // namespace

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

    void bounce(const Hit& hit, const vec3& direction, float bounceDensity) {
        ray = hit.leaving(direction);
        scatteredAt = hit.position;
        density = bounceDensity;
        ++bounces;
    }

    /// Light that a mirror or glass sends to a matte surface.
    bool isCaustic() const { return hasScattered && density == 0; }

    float weightAgainst(float lightDensity) const {
        return density > 0 ? misWeight(density, lightDensity) : 1;
    }
};

PathTracer::PathTracer(const Context& context)
    : context_(context), favour_(context.photons != nullptr ? 4 : 1), faces_(context.world),
      environment_(EnvironmentLight::of(context.shot)) {}

vec4 PathTracer::trace(PixelSample& sample, const TraceRay& ray) const {
    Path path{ray};
    for (int steps = 0; steps < 4096; ++steps) {
        std::optional<Hit> hit = sample.intersect(path.ray);
        if (!hit && path.bounces == 0) {
            return {path.light, 0};
        }
        if (!hit) {
            path.light += path.throughput * escaped(sample, path);
            break;
        }
        if (!visit(sample, path, *hit)) {
            break;
        }
        if (path.bounces > 3) {
            const float survival = glm::min(maxComponent(path.throughput), 0.95F);
            if (!(sample.random.next() < survival)) {
                break;
            }
            path.throughput /= survival;
        }
    }
    return {path.light, 1};
}

vec3 PathTracer::escaped(const PixelSample& sample, const Path& path) const {
    if (context_.photons != nullptr && path.isCaustic()) {
        return vec3(0);
    }
    if (environment_) {
        return sample.missed(path.ray.direction) *
               path.weightAgainst(environment_->density(path.ray.direction));
    }
    return path.hasScattered ? vec3(0)
                             : sample.missed(path.ray.direction); // Seen in mirrors, but it lights nothing.
}

vec3 PathTracer::fromLamps(PixelSample& sample, const Hit& hit, const Surface& surface, const vec3& v) const {
    const Layers layers = layersOf(surface, context_.settings);
    const float highlights = hit.point.part->material.type == MaterialType::Glass ? 1 : surface.opacity;
    vec3 sum(0);
    for (const Light& light : context_.lights) {
        const Incidence arriving = incidence(light, hit.position);
        const Terms terms =
            arriving.strength * reflectLight(context_.settings, surface.normal, v, arriving.l, layers.gloss);
        if (terms != Terms(0)) {
            sum += vec3(light.color) * sample.visibility(hit, light) *
                   (layers.diffuseOf(terms) * surface.opacity + layers.specularOf(terms) * highlights);
        }
    }
    return sum;
}

bool PathTracer::visit(PixelSample& sample, Path& path, Hit& hit) const {
    const Settings& settings = context_.settings;
    const Part& part = *hit.point.part;
    const vec3 direction = path.ray.direction;
    path.travelled += hit.distance;
    const Surface surface = sample.surfaceOf(hit, direction, path.travelled);
    const float mixed =
        mixesEnvironment(part.envMode) ? static_cast<float>(settings.environment.reflectivity) : 0;
    const vec3 own = path.throughput * (1 - mixed);
    const PhotonMaps* photons = context_.photons;
    if (!hit.point.isBehind && surface.ke != vec3(0) && (photons == nullptr || !path.isCaustic())) {
        const float lightDensity =
            faces_.density(hit, direction, glm::distance(path.scatteredAt, hit.position));
        path.light += own * surface.ke * surface.opacity * path.weightAgainst(lightDensity);
    }
    if (path.bounces > settings.engine.bounces) {
        return false; // The last ray only finishes the direct light of the bounce before.
    }

    const ScatterEvent event = chooseScatterEvent(hit, surface, direction, settings, sample.random);
    const bool looksUp =
        photons != nullptr && part.isLit && (path.hasScattered || !settings.engine.finalGather);
    // Being sampled whatever the path does next, the lamps' highlights show on clear glass too.
    if (mixed < 1 && event.kind != ScatterEvent::Kind::Through && !looksUp) {
        Surface lit = surface;
        lit.opacity = part.material.type == MaterialType::Glass ? surface.opacity : 1;
        path.light += own * (part.isLit ? fromLamps(sample, hit, lit, -direction) : lit.albedo * lit.opacity);
    }
    path.throughput *= event.weight;
    if (event.kind == ScatterEvent::Kind::Through) {
        path.ray = hit.leaving(direction);
        return true;
    }
    if (event.kind == ScatterEvent::Kind::Specular) {
        path.bounce(hit, event.direction, 0);
        return true;
    }
    if (photons != nullptr && part.isLit) {
        const size_t blended =
            settings.engine.finalGather ? 1 : 6; // Seen directly, the nearest alone is a mosaic.
        path.light += path.throughput * layersOf(surface, settings).matte *
                      (looksUp ? photons->allLightAt(hit, context_.world, blended)
                               : causticsAt(sample, hit, path.travelled));
    }
    return part.isLit && !looksUp && scatter(sample, path, hit, surface, event.hasHighlights);
}

bool PathTracer::scatter(PixelSample& sample, Path& path, const Hit& hit, const Surface& surface,
                         bool highlights) const {
    const Settings& settings = context_.settings;
    const Bsdf bsdf(surface, -path.ray.direction, settings, highlights);
    const vec3 origin = hit.leaving(hit.faceNormal).origin;
    const auto addLight = [&](const LightSample& light) {
        const vec3 reflected = light.radiance * bsdf.timesCosine(light.direction);
        if (light.density > 0 && reflected != vec3(0) && glm::dot(light.direction, hit.faceNormal) > 0) {
            ++sample.rays;
            const float passed =
                context_.world.transmittance({origin, light.direction, 0.9999F * light.distance}, false);
            path.light +=
                path.throughput * reflected *
                (passed * misWeight(light.density, favour_ * bsdf.density(light.direction)) / light.density);
        }
    };
    if (environment_) {
        addLight(environment_->sample(sample.random));
    }
    if (!faces_.empty()) {
        LightSample light = faces_.sample(origin, settings, sample.random);
        light.radiance *= mixesEnvironment(settings.environment.mode)
                              ? 1 - static_cast<float>(settings.environment.reflectivity)
                              : 1;
        addLight(light);
    }

    const vec3 l = bsdf.sample(sample.random);
    const float density = bsdf.density(l);
    if (!(density > 0) || glm::dot(l, hit.faceNormal) <= 0) {
        return false;
    }
    path.throughput *= bsdf.timesCosine(l) / density;
    path.hasScattered = true;
    path.bounce(hit, l, favour_ * density);
    return path.throughput != vec3(0);
}

} // namespace shadelab::trace
