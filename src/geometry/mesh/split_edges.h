#pragma once

#include "geometry/mesh/mesh.h"

namespace shadelab {

/// Halves the triangles' edges until none is longer than its batch's entry in `longestEdges`. The shape stays
/// as it is. Whether an edge is cut depends on that edge alone, so neighbours agree and no crack can open.
void splitLongEdges(Mesh& mesh, std::span<const float> longestEdges);

} // namespace shadelab
