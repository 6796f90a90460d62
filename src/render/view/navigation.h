#pragma once

#include "render/view/camera.h"

/// The ways a user moves the camera. Points of the picture run from (-1, -1) at the bottom left to (1, 1).
namespace shadelab::navigation {

/// Turns the scene like a turntable about `pole`, stopping short of the poles. Angles are in radians.
Camera orbit(Camera camera, const dvec3& pole, double yaw, double pitch);

/// Turns the head: the same turn about the eye.
Camera look(const Camera& camera, const dvec3& pole, double yaw, double pitch);

/// Steps to the right, up the pole, and ahead on the level, by the three numbers of `step`.
Camera walk(const Camera& camera, const dvec3& pole, const dvec3& step);

/// Rolls the scene like a ball under the cursor (Shoemake 1992), which can tilt it any way.
Camera arcball(Camera camera, const dvec2& from, const dvec2& to);

/// Slides the camera so that what lies at `depth` follows the cursor.
Camera pan(Camera camera, const dvec2& from, const dvec2& to, double depth);

/// Shrinks the camera's distance from `point` by `factor`, which keeps that point still in the picture.
/// Stops where floats could no longer draw the scene.
Camera zoom(Camera camera, const dvec3& point, double factor, const Bounds& scene);

/// Slides the camera so that `point` is in the middle, and becomes what it orbits.
Camera recenter(Camera camera, const dvec3& point);

/// Looks at the whole scene from the direction `back`.
Camera viewFrom(Camera camera, const dvec3& back, const Bounds& scene);

/// Writes the eye and target into the settings.
void store(const Camera& camera, Settings& settings);

} // namespace shadelab::navigation
