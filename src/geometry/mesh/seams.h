#pragma once

#include "geometry/mesh/mesh.h"

namespace shadelab {

/// Fills in `displacementDirections` and `seams`, so that displacing the mesh does not tear it. Where
/// materials meet, it stays in place unless they `shareHeights`.
void addSeams(Mesh& mesh, bool shareHeights);

} // namespace shadelab
