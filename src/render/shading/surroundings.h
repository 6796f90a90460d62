#pragma once

#include "render/shading/brdf.h"
#include "render/view/camera.h"

namespace shadelab {

// What a surface takes from the environment.

/// The environment's light from a direction of the scene, blurred for a microfacet slope.
vec3 environmentLight(const Shot& shot, const vec3& direction, float alpha = 0);

// Image-based light.
vec3 diffuseFromEnvironment(const Shot& shot, const Brdf& brdf, const EnvironmentSampling& sampling = {});
vec3 specularFromEnvironment(const Shot& shot, const Brdf& brdf);
/// For one that has lobes. It leaves out the base, and what shows through glass.
LobeLight lobesFromEnvironment(const Shot& shot, const Brdf& brdf);

/// What the camera sees where there is no surface, premultiplied.
vec4 behindScene(const Shot& shot, const Camera& camera, const dvec2& ndc);

} // namespace shadelab
