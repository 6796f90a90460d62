#pragma once

#include "geometry/mesh/topology.h"

namespace shadelab {

enum class NormalMode {
    Auto,   ///< The file's normals, else its smoothing groups, else the crease angle.
    Smooth, ///< Averaged across every edge.
    Faceted ///< Each face's own.
};

/// What a face counts for among those that are smoothed together at a vertex.
enum class NormalWeights {
    Angle, ///< Thürmer and Wüthrich 1998: the way they are cut up does not show.
    Area,
    Equal, ///< Gouraud 1971.
};

/// A unit normal for each of `mesh.corners` that belongs to a face.
std::vector<vec3> cornerNormals(const PolygonMesh& mesh, const Topology& topology, NormalMode mode,
                                double creaseDegrees, NormalWeights weights = NormalWeights::Angle);

} // namespace shadelab
