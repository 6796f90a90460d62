#pragma once

#include "base/math.h"
#include "io/ply/ply_table.h"

namespace shadelab::ply {

/// Of the rows of a table.
struct Colors {
    std::vector<vec3> rgb;     ///< sRGB; empty if the table has none.
    std::vector<float> alphas; ///< Empty if they are all solid.
};

Colors colorsOf(const Table& table);

/// True for the vertices of a Gaussian splat.
bool isSplat(const Table& table);

} // namespace shadelab::ply
