#pragma once

#include "geometry/spline/spline_cuts.h"

namespace shadelab {

// Both throw InputError.

/// Estimates from degrees and knots alone what the elements of high degree would take to tessellate.
void requireFewSteps(const FreeForm& freeForm);

void requireFewCells(std::span<const PatchCuts> cuts);

} // namespace shadelab
