#pragma once

#include "base/warnings.h"
#include "geometry/polygons/strays.h"
#include "scene/scene.h"

namespace shadelab {

/// Geometry as it was read, before anything in it is checked.
struct RawMesh {
    PositionSpan allPositions() const {
        return floatPositions.empty() ? PositionSpan(positions) : PositionSpan(floatPositions);
    }

    std::vector<dvec3> positions;
    /// In place of `positions`, where the file has floats. These become the mesh's own, with no copy.
    std::vector<vec3> floatPositions;
    PolygonMesh mesh;     ///< Complete but for its positions, bounds and space. Its colours are sRGB.
    IndexArray faceLines; ///< The line of each element of `mesh`, for warnings; empty if unknown.
    IndexArray lineLines;
    IndexArray pointLines;
    uint32_t firstVertexNumber = 0; ///< What the format counts from.
    bool isWhole = true;            ///< False if the file has other geometry besides.
};

/// Takes the geometry out of `raw` and makes it valid: checks every index, drops what cannot be drawn
/// and the vertices that nothing uses, and mends normals and colours. Warns of each repair.
PolygonMesh repairGeometry(RawMesh& raw, std::string_view fileName, Warnings& warnings);

/// For the faces that a file gives no material.
Material fallbackMaterial(const PolygonMesh& mesh);

} // namespace shadelab
