#pragma once

#include "render/shot.h"
#include "render/view/camera.h"

namespace shadelab {

/// A light in the scene's unit space, with the image that it may project.
struct Lamp : Light {
    TextureMap slide;
    /// From a direction of length 1 along the beam to the slide's u and v, counted from its middle.
    glm::mat2x3 slideAxes{0};

    /// The twin of lightColor() in shaders/lib/projector.glsl.
    vec3 colorAt(const vec3& point) const { return slide ? vec3(color) * slideAt(point) : vec3(color); }

    bool operator==(const Lamp&) const = default;

private:
    vec3 slideAt(const vec3& point) const;
};

/// The shot's lights, in their order. The camera is in the world.
std::vector<Lamp> lampsOf(const Shot& shot, const Camera& camera);

} // namespace shadelab
