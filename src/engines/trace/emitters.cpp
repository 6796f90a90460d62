#include "engines/trace/emitters.h"

namespace shadelab::trace {

EmissiveFaces::EmissiveFaces(const World& world) {
    for (const World::Object& object : world.objects()) {
        const float brightness = maxComponent(object.part.material.emission);
        for (uint32_t instance = 0; brightness > 0 && instance < object.placements.size(); ++instance) {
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
    const Face& face = faces_[byPower_.choose(random)];
    return face.object->hitOnSide(face.instance, face.triangle, random.inTriangle(), false);
}

LightSample EmissiveFaces::sample(const vec3& from, const Settings& settings, Random& random) const {
    const Hit hit = samplePoint(random);
    const vec3 offset = hit.position - from;
    const vec3 direction = normalizeOr(offset, vec3(0, 0, 1));
    if (glm::dot(direction, hit.faceNormal) >= 0) {
        return {};
    }
    const Surface surface = surfaceAt(hit.point, settings);
    return {direction, glm::distance(from, hit.leaving(-direction).origin),
            emittedLight(*hit.point.part, surface, surface.opacity),
            density(hit, direction, glm::length(offset))};
}

float EmissiveFaces::density(const Hit& hit, const vec3& direction, float distance) const {
    return densityPerArea(hit) * distance * distance /
           glm::max(std::abs(glm::dot(hit.faceNormal, direction)), 1e-8F);
}

std::optional<EnvironmentLight> EnvironmentLight::of(const Shot& shot) {
    return shot.settings.environment.mode == EnvMode::Ibl && shot.environment
               ? std::optional(EnvironmentLight(shot))
               : std::nullopt;
}

EnvironmentLight::EnvironmentLight(const Shot& shot)
    : shot_(shot), toEnvironment_(toEnvironment(shot.settings)) {
    const std::vector<CubeMap>& levels = shot.environment->sharpLevels();
    const CubeMap& cube =
        *std::find_if(levels.begin(), levels.end(), [](const CubeMap& level) { return level.side() <= 64; });
    side_ = cube.side();
    // Light that filtering spreads into a black texel must still have a chance.
    const float least = 0.02F * luminance(shot.environment->irradianceCoefficients()[0]) + 1e-12F;
    for (int i = 0; i < 6 * side_ * side_; ++i) {
        const ivec2 at(i % side_, i / side_ % side_);
        texels_.add((luminance(cube.texel(i / (side_ * side_), at.x, at.y)) + least) *
                    cube.solidAngle(at.x, at.y));
    }
}

LightSample EnvironmentLight::sample(Random& random) const {
    const auto i = static_cast<int>(texels_.choose(random));
    const vec2 st = (vec2(i % side_, i / side_ % side_) + random.pair()) / static_cast<float>(side_);
    const vec3 direction = glm::normalize(CubeMap::pointOf({i / (side_ * side_), st})) * toEnvironment_;
    return {.direction = direction,
            .radiance = environmentLight(shot_, direction),
            .density = density(direction)};
}

float EnvironmentLight::density(const vec3& direction) const {
    const CubeMap::Place place = CubeMap::placeOf(toEnvironment_ * direction);
    const ivec2 at = glm::min(ivec2(place.st * static_cast<float>(side_)), side_ - 1);
    const float distance = glm::length(CubeMap::pointOf(place));
    return texels_.chanceOf((place.face * side_ + at.y) * side_ + at.x) * static_cast<float>(side_ * side_) /
           4 * distance * distance * distance;
}

} // namespace shadelab::trace
