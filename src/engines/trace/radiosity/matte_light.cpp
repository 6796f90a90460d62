#include "engines/trace/radiosity/matte_light.h"

namespace shadelab::trace {

namespace {

float rayDensity(const vec3& normal, const vec3& direction) {
    return kRaysPerLightSample * glm::max(glm::dot(normal, direction), 0.0F) / kPiF;
}

} // namespace

vec3 lightFromLights(const Context& context, const Hit& hit, const vec3& normal, int samples) {
    const auto visibility = [&](size_t index) {
        const PlacedLight& light = context.lights[index];
        const int count = light.radius > 0 && light.castsShadow ? samples : 1;
        vec3 sum(0);
        for (int i = 0; i < count; ++i) {
            sum += PixelSample{context, Random::evenlySpread(0, i, context.settings.engine.seed)}.visibility(
                hit, light);
        }
        return sum / static_cast<float>(count);
    };
    const ShadingPoint at{hit.point, hit.position, Brdf::whiteMatte(normal),
                          context.settings.lighting.shading};
    return directLight(at, context.lights, visibility).diffuse;
}

TraceRay cosineRay(const Hit& hit, const vec3& normal, Random& random) {
    const vec3 direction = random.cosineAround(normal);
    return hit.leaving(glm::dot(direction, hit.faceNormal) > 0 ? direction
                                                               : glm::reflect(direction, hit.faceNormal));
}

std::optional<Hit> firstOpaqueHit(const Context& context, TraceRay ray, Random& random) {
    for (int layers = 0; layers < 256; ++layers) {
        std::optional<Hit> hit = context.world.intersect(ray);
        if (!hit || hit->point.part->coverage != Coverage::Blended ||
            random.next() < opacityAt(hit->point, context.settings)) {
            return hit;
        }
        ray = hit->leaving(ray.direction);
    }
    return std::nullopt;
}

float weightOfRay(const vec3& normal, const vec3& direction, float sampleDensity) {
    return misWeight(rayDensity(normal, direction), sampleDensity);
}

vec3 lightOfSample(const Context& context, const Hit& hit, const vec3& normal, const LightSample& sample) {
    const float density = rayDensity(normal, sample.direction);
    if (!(sample.density > 0 && density > 0 && glm::dot(sample.direction, hit.faceNormal) > 0)) {
        return vec3(0);
    }
    TraceRay ray = hit.leaving(sample.direction);
    ray.far = 0.9999F * sample.distance;
    return sample.radiance * (context.world.transmittance(ray, true) * misWeight(sample.density, density) *
                              density / sample.density);
}

Sky::Sky(const Context& context) : context_(context), environment_(EnvironmentLight::of(context.shot)) {}

vec3 Sky::lightOfRay(const vec3& normal, const vec3& direction) const {
    return environment_ ? environmentLight(context_.shot, direction) *
                              weightOfRay(normal, direction, environment_->density(direction))
                        : vec3(0);
}

vec3 Sky::lightOfSample(const Hit& hit, const vec3& normal, uint64_t sequence, int index) const {
    if (!environment_) {
        return vec3(0);
    }
    Random random = Random::evenlySpread(~sequence, index, context_.settings.engine.seed);
    return trace::lightOfSample(context_, hit, normal, environment_->sample(random));
}

} // namespace shadelab::trace
