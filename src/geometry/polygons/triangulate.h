#pragma once

#include "geometry/polygons/polygon_mesh.h"

namespace shadelab {

inline size_t triangleCount(const Element& face) {
    return face.cornerCount - 2;
}

/// Cuts a counter-clockwise polygon of n points, convex or not, into n - 2 triangles, written to `out` as
/// indices of `points`. An outline that crosses itself has no right answer, but still gets its triangles.
void triangulate(std::span<const dvec2> points, std::span<uint32_t> out);

/// The same for a face in space, with the triangles written as indices of `mesh.corners`.
void triangulate(const PolygonMesh& mesh, const Element& face, std::span<uint32_t> out);

} // namespace shadelab
