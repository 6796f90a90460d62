#pragma once

#include "scene/scene.h"
#include "settings/settings.h"

namespace shadelab {

/// The scene with lines added along its edges and its normals, as the overlays ask.
Scene withSurfaceGuides(const Scene& scene, const OverlaySettings& overlays);

/// The scene with the lines of a grid under it.
Scene withGrid(const Scene& scene, double spacing, UpAxis up);

/// In the world. The setting's, made ten times as wide for as long as its lines would be too many to draw.
double gridSpacing(const Scene& scene, const OverlaySettings& overlays);

/// Of the lines along normals, in the world.
inline double normalLength(const Scene& scene) {
    return 0.04 * scene.frame().radius();
}

/// Linear red, green and blue, for x, y and z.
constexpr std::array<vec3, 3> kAxisColors = {
    {{0.85F, 0.09F, 0.1F}, {0.2F, 0.6F, 0.05F}, {0.07F, 0.27F, 0.95F}}};

} // namespace shadelab
