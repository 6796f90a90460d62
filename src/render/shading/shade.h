#pragma once

#include "render/camera.h"
#include "render/shading/lighting.h"
#include "render/shading/surface.h"

namespace shadelab {

/// A surface as the lighting model takes it. The twin of shaders/lib/shade.glsl.
struct Layers {
    vec3 matte; ///< The albedo of what lies under the highlights.
    vec3 ks;
    Gloss gloss;

    vec3 diffuseOf(const Terms& terms) const { return matte * terms.x; }
    vec3 specularOf(const Terms& terms) const { return ks * terms.y + terms.z; }
};

Layers layersOf(const Surface& surface, const Settings& settings);

/// The unit vector to the camera, or along its projection.
vec3 towardsEye(const Camera& camera, const vec3& position);

/// True if the part is lit at its triangles' corners, or centroids, and not at each pixel.
bool isLitAtCorners(const Part& part, const Settings& settings);
/// A light's terms at the three corners, as columns.
mat3 cornerTerms(const TrianglePoint& point, const Light& light, const Settings& settings,
                 const std::function<vec3(const vec3&)>& toEye);
/// A light's terms, evaluated where the `shading` setting says. `toEye` gives V at a position.
Terms termsAt(const TrianglePoint& point, const Surface& surface, const Light& light,
              const Settings& settings, const std::function<vec3(const vec3&)>& toEye);

/// Image-based light, as the twin of shaders/lib/surroundings.glsl.
vec3 matteFromEnvironment(const Shot& shot, const Surface& surface, const Layers& layers, const vec3& v);
/// The share of the light from all round that the highlight reflects, and the microfacet slope that it blurs
/// by.
std::pair<vec3, float> glossyLobe(MaterialType type, const Surface& surface, const Layers& layers,
                                  const vec3& v, const Settings& settings);
/// The environment's light from a direction of the scene.
vec3 environmentLight(const Shot& shot, const vec3& direction, float alpha = 0);
/// What the camera sees where there is no surface, premultiplied.
vec4 behindScene(const Shot& shot, const Camera& camera, const dvec2& ndc);

} // namespace shadelab
