#pragma once

#include "geometry/normals.h"

namespace shadelab {

enum class Primitive { Triangles, Lines, Points };

/// A run of indices that one draw call covers.
struct Batch {
    Primitive primitive = Primitive::Triangles;
    uint32_t material = 0;
    uint32_t firstIndex = 0;
    uint32_t indexCount = 0;
    bool hasUvs = false;
};

/// Indexed primitives, ready to draw. Each attribute is empty or has one value for each position.
struct Mesh {
    std::vector<vec3> positions;
    std::vector<vec3> normals;
    std::vector<vec2> uvs;
    std::vector<vec3> colors;
    std::vector<vec3> faceCentroids;
    std::vector<uint32_t> indices;
    std::vector<Batch> batches; ///< One for each material and primitive, in the file's order of first use.
    bool solid = false;         ///< See Topology::isSolid().
};

struct MeshOptions {
    NormalMode normals = NormalMode::Auto;
    double creaseDegrees = 40;
    bool perFace =
        false; ///< Gives each face its own vertices, with its normal and centroid, for flat shading.

    bool operator==(const MeshOptions&) const = default;
};

Mesh buildMesh(const PolygonMesh& polygons, const MeshOptions& options);

} // namespace shadelab
