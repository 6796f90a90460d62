#pragma once

#include "geometry/mesh/mesh.h"

namespace shadelab {

/// Fills the mesh's tangents, uv gradients and uv units. Tangents follow MikkTSpace (Mikkelsen 2008), as
/// bakers do: each triangle's +u direction is flattened onto the vertex's normal and weighted by its angle
/// there, and vertices are split where the uv is mirrored. Triangles without area in uv take their
/// neighbours' tangents.
void addTangents(Mesh& mesh);

} // namespace shadelab
