#pragma once

#include "geometry/mesh/normals.h"

#include <optional>
#include <tuple>

namespace shadelab {

enum class Primitive { Triangles, Lines, Points };

inline uint32_t cornerCountOf(Primitive primitive) {
    return primitive == Primitive::Triangles ? 3 : primitive == Primitive::Lines ? 2 : 1;
}

/// A run of indices that one draw call covers.
struct Batch {
    Primitive primitive = Primitive::Triangles;
    uint32_t material = 0;
    uint32_t firstIndex = 0;
    uint32_t indexCount = 0;
    bool hasUvs = false;
    bool isBacked = false;  ///< Each face has another on its back, which is what shows from that side.
    bool hasAlphas = false; ///< Some of its vertices have an alpha below 1.
};

/// Indexed primitives, ready to draw. Each attribute is empty or has one value for each position.
struct Mesh {
    SharedArray<vec3> positions;
    std::vector<vec3> normals;
    std::vector<vec2> uvs;
    UvSets moreUvs;
    std::vector<vec3> colors;
    std::vector<float> alphas;
    std::vector<vec3> faceCentroids;
    std::vector<vec4> tangents;   ///< Along +u. The bitangent is w * cross(normal, tangent).
    std::vector<vec3> uGradients; ///< How fast u grows along the surface, and which way.
    std::vector<vec3> vGradients;
    std::vector<float> uvUnits; ///< The length that one unit of uv covers. Equal on both sides of a seam.
    /// What displacement moves a vertex against, for each unit of depth. Equal for vertices at one position.
    std::vector<vec3> displacementDirections;
    /// z is 1 where vertices at one position differ. They then all take their height from the uv in xy.
    std::vector<vec3> seams;
    SharedArray<uint32_t> indices;
    std::vector<Batch> batches; ///< By material and primitive, in the file's order of first use.
    bool solid = false;         ///< Each part is closed and faces outwards.
    /// Where it would be solid but for some holes: a box round them all. From outside, back faces show only
    /// there.
    std::optional<Bounds> openings;

    /// How many of the indices belong to triangles, which come first.
    size_t triangleIndexCount() const;
};

struct MeshOptions {
    NormalMode normals = NormalMode::Auto;
    double creaseDegrees = 40;
    NormalWeights weights = NormalWeights::Angle;
    bool perFace = false; ///< Each face has its own vertices, normal and centroid, for flat shading.
    bool tangents = false;
    /// For each material, the uv set that its tangents follow. Empty if it is the first for all.
    std::vector<size_t> tangentSets;
    bool keepsOrder = true; ///< False lets a large batch's triangles be put in an order that draws faster.
    bool splitForDisplacement = false; ///< A GPU cuts an edge into 64 at most, so long ones are cut up first.
    bool materialsShareHeights = false; ///< For displacement: they all have the same height map.

    float detail = 1; ///< Below 1, the share of the triangles that a rough stand-in keeps.

    bool operator==(const MeshOptions&) const = default;
};

/// Calls `visit` with each of the mesh's attribute arrays.
template <typename Visit>
void forEachAttribute(Mesh& mesh, const Visit& visit) {
    std::apply([&](auto&... arrays) { (visit(arrays), ...); },
               std::tie(mesh.positions.edit(), mesh.normals, mesh.uvs, mesh.colors, mesh.alphas,
                        mesh.faceCentroids, mesh.tangents, mesh.uGradients, mesh.vGradients, mesh.uvUnits,
                        mesh.displacementDirections, mesh.seams));
    for (auto& set : mesh.moreUvs) {
        visit(set.second);
    }
}

/// Appends a vertex whose attributes lie the share `t` of the way from `a` to `b`, and returns its index.
uint32_t addVertexBetween(Mesh& mesh, uint32_t a, uint32_t b, float t = 0.5F);

/// Puts the vertices in the order of their first use, and drops those that have none.
void orderVertices(Mesh& mesh);

Mesh buildMesh(const PolygonMesh& polygons, const MeshOptions& options);

// Each of these has a file of its own.

/// Fills the mesh's tangents, uv gradients and uv units. Tangents follow MikkTSpace (Mikkelsen 2008), as
/// bakers do: each triangle's +u direction is flattened onto the vertex's normal and weighted by its angle
/// there, and vertices are split where the uv is mirrored. Triangles without area in uv take their
/// neighbours' tangents. `sets` is as MeshOptions::tangentSets; gradients and units follow the first set.
void addTangents(Mesh& mesh, std::span<const size_t> sets = {});

/// Halves the triangles' edges until none is longer than its batch's entry in `longestEdges`. The shape stays
/// as it is. Whether an edge is cut depends on that edge alone, so neighbours agree and no crack can open.
void splitLongEdges(Mesh& mesh, std::span<const float> longestEdges);

/// Fills in `displacementDirections` and `seams`, so that displacing the mesh does not tear it. Where
/// materials meet, it stays in place unless they `shareHeights`.
void addSeams(Mesh& mesh, bool shareHeights);

/// The mesh clipped to where the dot product with `plane` is not positive. The cut is left open.
Mesh sectioned(const Mesh& whole, const dvec4& plane);

/// A rough likeness with about `share` of the triangles, made by merging the vertices in each cell of a grid.
Mesh simplified(const Mesh& mesh, float share);

} // namespace shadelab
