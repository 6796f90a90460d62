#pragma once

#include "geometry/spline/spline_cuts.h"

#include <map>

namespace shadelab {

/// A stretch of a trimming curve.
struct Arc {
    const Curve* curve = nullptr;
    dvec2 range{0};
};

/// A patch, cut into cells along lines of its parameters and along its trimming curves.
struct PatchGrid {
    const Patch* patch = nullptr;
    std::vector<dvec2> parameters; ///< Of each vertex.
    std::vector<dvec3> positions;
    std::vector<std::vector<uint32_t>> cells; ///< Counter-clockwise. None crosses a knot.
    /// What the edges of its border stand for, by their ends. An edge that has none is straight in the
    /// parameters.
    std::map<std::pair<uint32_t, uint32_t>, Arc> arcs;
};

/// `level` is for its trimming curves.
PatchGrid cutPatch(const Patch& patch, const PatchCuts& cuts, int level);

} // namespace shadelab
