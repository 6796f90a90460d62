#pragma once

#include "base/math.h"

#include <array>

namespace shadelab {

// In sRGB.
constexpr vec3 kPlotPaper(0.105F, 0.113F, 0.133F);
constexpr vec3 kPlotGrid(0.25F, 0.27F, 0.31F);
constexpr vec3 kPlotDimText(0.6F, 0.63F, 0.68F);
constexpr vec3 kPlotText(0.9F, 0.91F, 0.93F);
constexpr vec3 kPlotFault(1, 0.48F, 0.45F);
constexpr vec3 kPlotColorOfA(0.38F, 0.68F, 1.0F);
constexpr vec3 kPlotColorOfB(0.98F, 0.69F, 0.24F);
constexpr vec3 kPlotCard(0.145F, 0.155F, 0.18F);
constexpr vec3 kPlotGreen(0.45F, 0.85F, 0.52F);
constexpr vec3 kPlotPink(1.0F, 0.52F, 0.78F);
constexpr vec3 kPlotViolet(0.72F, 0.62F, 1.0F);
constexpr vec3 kPlotTeal(0.3F, 0.86F, 0.86F);
constexpr std::array<vec3, 3> kPlotAxisColors = {kPlotFault, kPlotGreen, kPlotColorOfA};
constexpr std::array<vec3, 6> kPlotSeries = {kPlotColorOfB, kPlotColorOfA, kPlotGreen,
                                             kPlotPink,     kPlotViolet,   kPlotTeal};

} // namespace shadelab
