#pragma once

#include "render/ray_report.h"
#include "teach/observer/scene_canvas.h"

namespace shadelab {

// The canvases here are for the scene's unit space.

struct RayLook {
    std::string_view name;
    vec3 color;
};

RayLook lookOf(RayKind kind);
constexpr vec3 kBlockedColor = kPlotFault;

void drawRays(const SceneCanvas& canvas, const PixelRays& rays, const Camera& camera);

/// `litShare` of the cells that the ray visits are lit, in its order.
void drawCells(const SceneCanvas& canvas, const TreeReport& tree, double litShare);
/// From 0 for the first that is visited to 1 for the last.
vec3 colorOfVisit(float turn);

/// The largest form factor, and how many powers of ten below it the colours reach.
double largestFactor(const FormFactors& factors);
constexpr int kFactorDecades = 2;
vec3 colorOfFactor(float share);
void drawFormFactors(const SceneCanvas& canvas, const FormFactors& factors);

/// A heat map's colours run from 1 test to 10 to this power, whatever the tree, so that two can be compared.
constexpr int kTestDecades = 3;
Image drawTestCounts(const TreeReport& tree);

} // namespace shadelab
