#pragma once

#include "geometry/solid/solid.h"

namespace shadelab {

/// Where a line is inside one node of a solid.
struct SolidIntervals {
    const Solid* solid;
    int depth;                     ///< In the tree.
    std::vector<double> crossings; ///< Rising: it enters at the first, leaves at the second, and so on.
};

/// For each node of the tree, with the root first and each followed by its children. A crossing at t is the
/// point `origin + t · direction`, on the facets of this level.
std::vector<SolidIntervals> intervalsAlong(const Solid& root, int level, const dvec3& origin,
                                           const dvec3& direction);

} // namespace shadelab
