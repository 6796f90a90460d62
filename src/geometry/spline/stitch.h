#pragma once

#include "geometry/spline/patch_grid.h"

namespace shadelab {

/// Closes the cracks between patches that meet, however differently each was cut: vertices of their borders
/// that nearly coincide are made equal, and each border takes in the vertices that its neighbours have on it.
void stitch(std::span<PatchGrid> grids);

} // namespace shadelab
