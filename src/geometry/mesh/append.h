#pragma once

#include "geometry/mesh/mesh.h"

namespace shadelab {

/// Appends some of a mesh's triangles to another mesh, where `transform` puts them, and returns their bounds.
/// Both must have the same attributes, unless `whole` is empty. Further sets of uv, what displacement needs
/// and the batches are left out. A transform that mirrors turns the triangles clockwise.
Bounds appendPlaced(Mesh& whole, const Mesh& piece, std::span<const uint32_t> indices,
                    const dmat4& transform);

} // namespace shadelab
