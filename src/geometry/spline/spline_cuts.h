#pragma once

#include "geometry/spline/free_form.h"

#include <array>

namespace shadelab {

// Where curves and patches are cut. `level` is the number of pieces for each quarter turn, and every knot is
// a cut, so that creases stay sharp.

/// The parameters, in the direction of the curve's range.
std::vector<double> cutsAlong(const Curve& curve, int level);

/// The parameters in u and in v.
using PatchCuts = std::array<std::vector<double>, 2>;

/// Even a flat stretch gets `level` pieces for each `size` of its length.
PatchCuts cutsAcross(const Patch& patch, int level, double size);

} // namespace shadelab
