#pragma once

#include "geometry/polygons/polygon_mesh.h"

namespace shadelab {

struct FaceEdge {
    uint32_t from = 0; ///< Among the positions.
    uint32_t to = 0;
    uint32_t face = 0; ///< One of those that have it.
};

/// Each fault counts as only one kind. Positions that are equal but for rounding count as joined, so a seam
/// of uvs or normals is no fault.
struct MeshFaults {
    std::vector<FaceEdge> holeEdges;  ///< Open edges of a surface that is mostly closed.
    std::vector<FaceEdge> sheetEdges; ///< Open edges of one that is mostly flat, such as a floor or a leaf.
    std::vector<FaceEdge> nonManifoldEdges; ///< With more than two faces.
    std::vector<uint32_t> flippedFaces; ///< Wound against their neighbours, or facing into a closed surface.
    std::vector<uint32_t> degenerateFaces;
};

MeshFaults findMeshFaults(const PolygonMesh& mesh);

/// Those of holes and of sheets. It is quick for a mesh that has none.
uint64_t countOpenEdges(const PolygonMesh& mesh);

} // namespace shadelab
