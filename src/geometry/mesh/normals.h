#pragma once

#include "geometry/mesh/topology.h"

namespace shadelab {

enum class NormalMode {
    Auto,   ///< The file's normals, else its smoothing groups, else the crease angle.
    Smooth, ///< Averaged across every edge.
    Faceted ///< Each face's own.
};

/// A unit normal for each of `mesh.corners` that belongs to a face. Faces that are smoothed together are
/// weighted by their angle at the vertex (Thürmer and Wüthrich 1998), so the way they are cut up does not
/// show.
std::vector<vec3> cornerNormals(const PolygonMesh& mesh, const Topology& topology, NormalMode mode,
                                double creaseDegrees);

} // namespace shadelab
