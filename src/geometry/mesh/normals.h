#pragma once

#include "geometry/mesh/vertex_table.h"
#include "geometry/polygons/topology.h"

namespace shadelab {

/// Stands in where there is no direction.
constexpr vec3 kAnyNormal(0, 0, 1);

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

/// Gives each corner of a face its unit normal.
void findNormals(const PolygonMesh& mesh, const Topology& topology, NormalMode mode, double creaseDegrees,
                 NormalWeights weights, VertexAttribute<vec3>& normals);

} // namespace shadelab
