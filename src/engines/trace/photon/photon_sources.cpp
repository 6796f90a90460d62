#include "engines/trace/photon/photon_sources.h"

namespace shadelab::trace {

namespace {

struct Cone {
    vec3 axis{0, 0, 1};
    float height = 2; ///< Of the cap that it cuts from a unit sphere: all of it at first.

    float solidAngle() const { return 2 * kPiF * height; }
    vec3 sample(Random& random) const {
        const vec2 disc = random.inDisc(); // Lambert's equal-area projection, from the disc to the cap.
        const float drop = height * glm::dot(disc, disc);
        return frameAround(axis) * vec3(disc * std::sqrt(height * glm::max(2 - drop, 0.0F)), 1 - drop);
    }
};

Cone coneAround(const BoundingSphere& sphere, const vec3& from) {
    const float sine = sphere.radius / glm::distance(sphere.center, from);
    return sine < 1
               ? Cone{glm::normalize(sphere.center - from), sine * sine / (1 + std::sqrt(1 - sine * sine))}
               : Cone{};
}

} // namespace

vec3 Emission::fluxAt(const vec3& position) const {
    if (light == nullptr) {
        return flux;
    }
    const Incidence arriving = incidence(*light, position);
    return flux * light->colorAt(position) * arriving.strength * arriving.distance * arriving.distance;
}

PhotonSources::PhotonSources(const Context& context, const BoundingSphere& scene)
    : context_(context), scene_(scene), faces_(context.world),
      environment_(EnvironmentLight::of(context.shot, EnvironmentLight::Use::Alone)) {}

Emission PhotonSources::emit(size_t source, const BoundingSphere& target, Random& random) const {
    if (source < context_.lights.size()) {
        return fromLight(context_.lights[source], target, random);
    }
    if (source == context_.lights.size()) {
        return faces_.empty() ? Emission{} : fromFaces(target, random);
    }
    const LightSample sample = environment_ ? environment_->sample(random) : LightSample{};
    return sample.density > 0
               ? inParallel(-sample.direction, sample.radiance / (kPiF * sample.density), target, random)
               : Emission{};
}

Emission PhotonSources::fromLight(const PlacedLight& light, const BoundingSphere& target,
                                  Random& random) const {
    if (!light.hasPosition()) {
        return inParallel(light.direction, light.color, target, random);
    }
    Cone cone = coneAround(target, light.position);
    if (const auto beam = static_cast<float>(1 - std::cos(glm::radians(light.cone.y)));
        light.type == LightType::Spot && beam < cone.height) {
        cone = {light.direction, beam};
    }
    return {{.origin = light.position, .direction = cone.sample(random), .bulb = light.bulbIfAny()},
            vec3(cone.solidAngle()),
            &light};
}

Emission PhotonSources::fromFaces(const BoundingSphere& target, Random& random) const {
    const Hit hit = faces_.samplePoint(random);
    const Surface surface = surfaceAt(hit.point, context_.settings);
    const vec3 flux =
        emittedLight(*hit.point.part, surface, surface.material.opacity) / faces_.densityPerArea(hit);
    const Cone cone = coneAround(target, hit.position);
    if (cone.height > 0.5F) {
        return {hit.leaving(random.cosineAround(hit.faceNormal)), flux};
    }
    const vec3 direction = cone.sample(random);
    return {hit.leaving(direction),
            flux * glm::max(glm::dot(direction, hit.faceNormal), 0.0F) * cone.solidAngle() / kPiF};
}

Emission PhotonSources::inParallel(const vec3& direction, const vec3& light, const BoundingSphere& target,
                                   Random& random) const {
    const vec3 origin =
        target.center + frameAround(direction) * vec3(target.radius * random.inDisc(), -2 * scene_.radius);
    return {{origin, direction}, light * kPiF * target.radius * target.radius};
}

} // namespace shadelab::trace
