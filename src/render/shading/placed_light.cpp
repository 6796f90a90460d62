#include "render/shading/placed_light.h"

#include "render/shading/mapping.h"
#include "scene/bulb.h"

namespace shadelab {

namespace {

/// The image stands as a camera at the light would see it, and its shorter side spans the cone.
glm::mat2x3 imageAxesOf(const Light& light, ivec2 size, const dmat3& level) {
    constexpr double kWidestCone = 80;
    const dvec3 side = glm::cross(light.direction, level[1]);
    const dvec3 right = glm::length(side) > 1e-6 ? glm::normalize(side) : level[0];
    const dvec2 scale = dvec2(glm::min(size.x, size.y)) / dvec2(size) /
                        (2 * std::tan(glm::radians(glm::min(light.cone.y, kWidestCone))));
    return {right * scale.x, glm::cross(right, light.direction) * scale.y};
}

BulbBox bulbAround(const Scene& scene, const dvec3& position) {
    const Bounds bulb = findBulb(scene, position);
    // The margin is for rounding, and for a tracer's lifted decals.
    return {bulb.empty() ? bulb
                         : scene.inSpace(bulb).grownBy(1e-3 * bulb.radius() / scene.space().unit + 4e-4)};
}

} // namespace

vec3 PlacedLight::imageAt(const vec3& point) const {
    const vec3 place = shared::projectedUv(point - vec3(position), direction, imageAxes[0], imageAxes[1]);
    return place.z * readLevel(projected, place, 0);
}

std::vector<PlacedLight> bareLightsOf(const Shot& shot, const Camera& camera) {
    const Settings& settings = shot.settings;
    std::vector<PlacedLight> lights;
    for (const Light& light : lightsInSpace(*shot.scene, settings, camera)) {
        const bool followsCamera = settings.lighting.lights[lights.size()].followsCamera;
        PlacedLight& placed = lights.emplace_back(PlacedLight{light, lights.size()});
        if (const auto found = shot.lightImages.find(light.image); found != shot.lightImages.end()) {
            placed.projected = {.texture = frameAt(found->second, settings.animation.time),
                                .wrap = {Wrap::Clamp, Wrap::Clamp}};
            placed.imageAxes = imageAxesOf(light, placed.projected.texture->image().size(),
                                           followsCamera ? camera.axes() : upright(settings.geometry.upAxis));
        }
    }
    return lights;
}

void findBulbs(std::span<PlacedLight> lights, const Shot& shot) {
    const std::vector<Light>& stated = shot.settings.lighting.lights;
    for (PlacedLight& light : lights) {
        if (light.hasPosition() && light.castsShadow && !stated[light.number].followsCamera) {
            light.bulb = bulbAround(*shot.scene, stated[light.number].position);
        }
    }
}

std::vector<PlacedLight> placedLightsOf(const Shot& shot, const Camera& camera) {
    std::vector<PlacedLight> lights = bareLightsOf(shot, camera);
    findBulbs(lights, shot);
    return lights;
}

} // namespace shadelab
