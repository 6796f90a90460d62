#pragma once

#include "base/math.h"

#include <span>
#include <vector>

namespace shadelab {

// Curves y(x) through two or more points, whose x rises.

/// The one polynomial through them all.
double lagrangeAt(std::span<const dvec2> points, double x);

/// A cubic from each point to the next, with these slopes at the points.
double hermiteAt(std::span<const dvec2> points, std::span<const double> slopes, double x);

/// The slopes with which those cubics also agree in curvature, and have none at the ends: the natural cubic
/// spline.
std::vector<double> naturalSlopes(std::span<const dvec2> points);

} // namespace shadelab
