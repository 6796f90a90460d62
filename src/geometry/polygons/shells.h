#pragma once

#include "geometry/polygons/polygon_mesh.h"

namespace shadelab {

/// Faces that are joined to each other, and to no others.
struct Shell {
    Bounds bounds; ///< Among the mesh's positions.
    std::vector<uint32_t> faces;
};

/// Those of a mesh's shells that have faces enough to enclose something. Equal positions count as joined.
struct Shells : std::vector<Shell> {
    explicit Shells(const PolygonMesh& mesh);
};

/// The share of all directions from a point in which the face lies: positive if the point sees its back. The
/// sum over a closed shell is 1 inside it, and 0 outside.
double windingNumber(const PolygonMesh& mesh, const Element& face, const dvec3& point);

} // namespace shadelab
