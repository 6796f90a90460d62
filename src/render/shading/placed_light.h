#pragma once

#include "render/shading/bulb_box.h"
#include "render/shot.h"
#include "render/view/camera.h"

namespace shadelab {

/// A light in the scene's unit space, with the image that it may project.
struct PlacedLight : Light {
    size_t number = 0; ///< Among the settings' lights.
    TextureMap projected;
    /// From a direction of length 1 along the beam to the image's u and v, counted from its middle.
    glm::mat2x3 imageAxes{0};
    BulbBox bulb;

    const BulbBox* bulbIfAny() const { return bulb ? &bulb : nullptr; }
    /// False beyond its range.
    bool reaches(const dvec3& point) const {
        return !isBounded() || glm::dot(point - position, point - position) < range * range;
    }
    vec3 colorAt(const vec3& point) const { return projected ? vec3(color) * imageAt(point) : vec3(color); }

    bool operator==(const PlacedLight&) const = default;

private:
    vec3 imageAt(const vec3& point) const;
};

/// The shot's lights, in their order, with no search for their bulbs. The camera is in the world.
std::vector<PlacedLight> bareLightsOf(const Shot& shot, const Camera& camera);
/// Looks for the bulb of each that casts a shadow.
void findBulbs(std::span<PlacedLight> lights, const Shot& shot);
/// Both of those.
std::vector<PlacedLight> placedLightsOf(const Shot& shot, const Camera& camera);

} // namespace shadelab
