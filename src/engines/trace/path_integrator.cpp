#include "engines/trace/path_integrator.h"

#include "engines/trace/scatter_event.h"

namespace shadelab::trace {

namespace {

/// Roulette adds noise of its own, which costs more than it saves until a path is dim beside the light that
/// its pixel gets by one bounce. Between perfect mirrors none ever is.
float survivalOf(const Path& path, float firstThroughput) {
    constexpr float kDim = 0.55F;
    return glm::min(maxComponent(path.throughput) / (kDim * firstThroughput), path.bounces > 16 ? 0.95F : 1);
}

} // namespace

PathIntegrator::PathIntegrator(const Context& context, const PathOptions& options)
    : context_(context), options_(options), faces_(context.world),
      environment_(EnvironmentLight::of(context.shot)) {}

vec4 PathIntegrator::follow(PixelSample& sample, Path path) const {
    constexpr int kMostSteps = 4096; // Passing through a surface is no bounce, and must end too.
    float firstThroughput = 1;
    for (int steps = 0; steps < kMostSteps; ++steps) {
        std::optional<Hit> hit =
            sample.intersect(path.ray, path.isSight ? RayPurpose::Sight : RayPurpose::Light);
        if (!hit && path.bounces == 0) {
            return {path.light, 0};
        }
        const vec3 before = path.light;
        const bool wasScattered = path.density > 0;
        if (!hit) {
            path.light += path.throughput * escaped(sample, path);
        }
        const bool goesOn = hit && visit(sample, path, *hit);
        if (sample.log != nullptr) {
            sample.log->creditStep(path.light - before, wasScattered);
        }
        if (!goesOn) {
            break;
        }
        firstThroughput = path.bounces <= 1 ? glm::min(maxComponent(path.throughput), 1.0F) : firstThroughput;
        if (const float survival = survivalOf(path, firstThroughput); !(survival >= 1)) {
            if (!(sample.random.next() < survival)) {
                break;
            }
            path.throughput /= survival;
        }
    }
    return {path.light, 1};
}

vec3 PathIntegrator::escaped(const PixelSample& sample, const Path& path) const {
    if (!countsSources(path)) {
        return vec3(0);
    }
    if (environment_) {
        return sample.missed(path.ray.direction) *
               path.weightAgainst(environment_->density(path.ray.direction));
    }
    return path.hasScattered ? vec3(0)
                             : sample.missed(path.ray.direction); // Seen in mirrors, but it lights nothing.
}

namespace {

/// Direct light, for a path that did not pass through the surface.
vec3 fromLights(PixelSample& sample, const ShadingPoint& at, const Hit& hit, const Surface& surface,
                const vec3& throughput) {
    const Part& part = *hit.point.part;
    const Reflection direct =
        part.isLit() ? sample.directLight(at, hit) : Reflection{.diffuse = surface.material.albedo};
    // Stopping here has already had the chance of the opacity, except on glass, which is always lit.
    const float opacity = part.material.type == MaterialType::Glass ? surface.material.opacity : 1;
    if (sample.log != nullptr) {
        sample.log->creditLights(part, opacity, throughput);
    }
    return throughput * surfaceColor({.diffuse = direct.diffuse, .specular = direct.specular}, part, opacity);
}

} // namespace

bool PathIntegrator::visit(PixelSample& sample, Path& path, Hit& hit) const {
    const Settings& settings = context_.settings;
    const Part& part = *hit.point.part;
    const vec3 direction = path.ray.direction;
    path.travelled += hit.distance;
    path.throughput *= path.medium.transmittanceTo(hit);
    const Surface surface = sample.surfaceOf(hit, direction, path.travelled);
    const ShadingPoint at =
        sample.shadingPoint(hit, surface, direction, path.bounces, path.medium, !path.hasScattered);
    const float clearness = path.bounces == 0 ? context_.fog.clearnessAt(hit.position) : 1;

    if (!hit.point.isBehind && surface.material.emission != vec3(0) && countsSources(path)) {
        const float lightDensity =
            faces_.density(hit, direction, glm::distance(path.scatteredAt, hit.position));
        // The coat dims what the eye sees. Light sampling leaves that out, so a scattered ray must too.
        const float uncoated =
            at.brdf.lobes() != nullptr && !path.hasScattered ? 1 - at.brdf.lobes()->layers().coatShare : 1;
        path.light += path.throughput * emittedLight(part, surface, surface.material.opacity) *
                      (uncoated * clearness * path.weightAgainst(lightDensity));
    }
    if (path.bounces > settings.engine.bounces) {
        return false; // The last ray only finishes the direct light of the bounce before.
    }

    const ScatterEvent event =
        chooseScatterEvent(hit, surface, at.brdf, path.medium, settings, sample.random);
    const bool ends = part.isLit() && endsHere(path);
    if (clearness < 1 && event.kind != ScatterEvent::Kind::Through) {
        path.light += path.throughput * context_.fog.color * (1 - clearness);
        path.throughput *= clearness;
    }
    // Being sampled whatever the path does next, the lights' highlights show on clear glass too.
    if (part.environmentMix < 1 && event.kind != ScatterEvent::Kind::Through && !ends) {
        path.light += fromLights(sample, at, hit, surface, path.throughput);
    }
    path.throughput *= event.weight;
    if (event.kind == ScatterEvent::Kind::Through) {
        path.ray = hit.leaving(direction);
        return true;
    }
    if (event.kind == ScatterEvent::Kind::Specular) {
        path.bounce(hit, event.direction, 0);
        return path.throughput != vec3(0);
    }
    if (const vec3 stored = part.isLit() ? storedLight(sample, path, hit) : vec3(0); stored != vec3(0)) {
        path.light += path.throughput * at.brdf.diffuseAlbedo() * stored;
    }
    return part.isLit() && !ends && scatter(sample, path, hit, Bsdf(at.brdf, event.hasHighlights));
}

bool PathIntegrator::scatter(PixelSample& sample, Path& path, const Hit& hit, const Bsdf& bsdf) const {
    const Settings& settings = context_.settings;

    const vec3 origin = hit.leaving(hit.faceNormal).origin;
    const auto addLight = [&](const LightSample& light, std::string_view name) {
        const vec3 reflected = light.radiance * bsdf.timesCosine(light.direction);
        if (light.density > 0 && reflected != vec3(0) && bsdf.canGo(light.direction, hit.faceNormal)) {
            const vec3 passed = sample.transmittance(
                {hit.leaving(light.direction).origin, light.direction, 0.9999F * light.distance}, false);
            const float weight =
                misWeight(light.density, options_.surfaceSampleWeight * bsdf.density(light.direction));
            const vec3 added = path.throughput * reflected * (passed * weight / light.density);
            path.light += added;
            if (sample.log != nullptr) {
                sample.log->creditSource(name, added);
            }
        }
    };
    if (environment_) {
        addLight(environment_->sample(sample.random), "the sky");
    }
    if (!faces_.empty()) {
        addLight(faces_.sample(origin, settings, sample.random), "an emitter");
    }

    const vec3 l = bsdf.sample(sample.random);
    const float density = bsdf.density(l);
    if (!(density > 0) || !bsdf.canGo(l, hit.faceNormal)) {
        return false;
    }
    path.throughput *= bsdf.timesCosine(l) / density;
    path.hasScattered = true;
    path.isSight = path.isSight && bsdf.isSharp(density);
    path.bounce(hit, l, options_.surfaceSampleWeight * density);
    return path.throughput != vec3(0);
}

} // namespace shadelab::trace
