#include "engines/trace/emitters.h"

#include "base/limits.h"

namespace shadelab::trace {

EmissiveFaces::EmissiveFaces(const World& world) {
    uint64_t count = 0;
    for (const World::Object& object : world.objects()) {
        count += object.part.isEmitter() ? placedPrimitives(object.part) : 0;
    }
    requirePlacedAtMost(count, limits::kEmittingTriangles, "sample as lights");
    faces_.reserve(count);
    for (const World::Object& object : world.objects()) {
        const float brightness = maxComponent(object.part.material.values.emission);
        for (uint32_t instance = 0; object.part.isEmitter() && instance < object.placements.size();
             ++instance) {
            const mat3 linear(object.placements[instance].transform);
            for (uint32_t triangle = 0; triangle < object.part.batch.indexCount / 3; ++triangle) {
                const TrianglePoint point = object.hitAt(instance, triangle, vec3(0), {0, 0, 1}).point;
                const dvec3 area = glm::cross(dvec3(linear * point.blend(object.positions(), {-1, 1, 0})),
                                              dvec3(linear * point.blend(object.positions(), {-1, 0, 1})));
                if (area != dvec3(0)) {
                    faces_.push_back({&object, instance, triangle});
                    byPower_.add(brightness * glm::length(area) / 2);
                }
            }
        }
    }
}

Hit EmissiveFaces::samplePoint(Random& random) const {
    // One pair chooses both the face and the point, so that evenly spread pairs cover all faces evenly. Among
    // many faces, a float needs more digits.
    constexpr size_t kFewFaces = 256;
    const vec2 u = random.pair();
    const auto [index, within] =
        byPower_.itemAt(u.x + (faces_.size() > kFewFaces ? random.next() : 0.5) / (1 << 24));
    const Face& face = faces_[index];
    return face.object->hitOnSide(face.instance, face.triangle, Random::inTriangle({within, u.y}), false);
}

LightSample EmissiveFaces::sample(const vec3& from, const Settings& settings, Random& random) const {
    const Hit hit = samplePoint(random);
    const vec3 offset = hit.position - from;
    const vec3 direction = normalizeOr(offset, vec3(0, 0, 1));
    if (glm::dot(direction, hit.faceNormal) >= 0) {
        return {};
    }
    const ShadingMaterial& material = hit.point.part->material;
    const Surface surface =
        hit.point.part->isPlain ? Surface{.material = material.values} : surfaceAt(hit.point, settings);
    return {direction, glm::distance(from, hit.leaving(-direction).origin),
            emittedLight(*hit.point.part, surface, surface.material.opacity),
            density(hit, direction, glm::length(offset))};
}

float EmissiveFaces::density(const Hit& hit, const vec3& direction, float distance) const {
    return densityPerArea(hit) * distance * distance /
           glm::max(std::abs(glm::dot(hit.faceNormal, direction)), 1e-8F);
}

std::optional<EnvironmentLight> EnvironmentLight::of(const Shot& shot, Use use) {
    return shot.settings.environment.mode == EnvMode::Ibl && shot.environment
               ? std::optional(EnvironmentLight(shot, use))
               : std::nullopt;
}

EnvironmentLight::EnvironmentLight(const Shot& shot, Use use)
    : environment_(*shot.environment),
      distribution_(use == Use::Alone ? environment_.distribution() : environment_.brightDistribution()),
      toEnvironment_(toEnvironment(shot.settings)), intensity_(environmentIntensity(shot.settings)) {}

LightSample EnvironmentLight::sample(Random& random) const {
    const vec3 direction = distribution_.sample(random.pair());
    return {.direction = direction * toEnvironment_,
            .radiance = intensity_ * environment_.radiance(direction),
            .density = distribution_.density(direction)};
}

float EnvironmentLight::density(const vec3& direction) const {
    return distribution_.density(toEnvironment_ * direction);
}

} // namespace shadelab::trace
