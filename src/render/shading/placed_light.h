#pragma once

#include "render/shading/bulb_box.h"
#include "render/shot.h"
#include "render/view/camera.h"

namespace shadelab {

/// A light in the scene's unit space, with the image that it may project.
struct PlacedLight : Light {
    TextureMap projected;
    /// From a direction of length 1 along the beam to the image's u and v, counted from its middle.
    glm::mat2x3 imageAxes{0};
    BulbBox bulb;

    const BulbBox* bulbIfAny() const { return bulb ? &bulb : nullptr; }
    vec3 colorAt(const vec3& point) const { return projected ? vec3(color) * imageAt(point) : vec3(color); }

    bool operator==(const PlacedLight&) const = default;

private:
    vec3 imageAt(const vec3& point) const;
};

/// The shot's lights, in their order. The camera is in the world.
std::vector<PlacedLight> placedLightsOf(const Shot& shot, const Camera& camera);

} // namespace shadelab
