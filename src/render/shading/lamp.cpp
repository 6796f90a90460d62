// Segal et al. 1992, "Fast Shadows and Lighting Effects Using Texture Mapping".
#include "render/shading/lamp.h"

#include "render/shading/mapping.h"

namespace shadelab {

namespace {

/// The image stands as a camera at the lamp would see it, and its shorter side spans the cone.
glm::mat2x3 slideAxesOf(const Light& light, ivec2 size, const dmat3& level) {
    constexpr double kWidestCone = 80;
    const dvec3 side = glm::cross(light.direction, level[1]);
    const dvec3 right = glm::length(side) > 1e-6 ? glm::normalize(side) : level[0];
    const dvec2 scale = dvec2(glm::min(size.x, size.y)) / dvec2(size) /
                        (2 * std::tan(glm::radians(glm::min(light.cone.y, kWidestCone))));
    return {right * scale.x, glm::cross(right, light.direction) * scale.y};
}

} // namespace

vec3 Lamp::slideAt(const vec3& point) const {
    const vec3 offset = point - vec3(position);
    const float depth = glm::dot(offset, vec3(direction));
    return depth > 0 ? readLevel(slide, offset * slideAxes / depth + 0.5F, 0) : vec3(0);
}

std::vector<Lamp> lampsOf(const Shot& shot, const Camera& camera) {
    const Settings& settings = shot.settings;
    std::vector<Lamp> lamps;
    for (const Light& light : lightsInSpace(*shot.scene, settings, camera)) {
        const bool followsCamera = settings.lighting.lights[lamps.size()].followsCamera;
        Lamp& lamp = lamps.emplace_back(Lamp{light});
        if (const auto found = shot.slides.find(light.image); found != shot.slides.end()) {
            lamp.slide = {.texture = frameAt(found->second, settings.animation.time),
                          .wrap = {Wrap::Clamp, Wrap::Clamp}};
            lamp.slideAxes = slideAxesOf(light, lamp.slide.texture->image().size(),
                                         followsCamera ? camera.axes() : upright(settings.geometry.upAxis));
        }
    }
    return lamps;
}

} // namespace shadelab
