#pragma once

#include "geometry/mesh/mesh.h"

namespace shadelab {

/// A rough likeness with about `share` of the triangles, made by merging the vertices in each cell of a grid.
Mesh simplified(const Mesh& mesh, float share);

} // namespace shadelab
