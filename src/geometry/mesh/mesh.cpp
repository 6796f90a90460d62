#include "geometry/mesh/mesh.h"

#include "base/parallel.h"
#include "geometry/mesh/seams.h"
#include "geometry/mesh/split_edges.h"
#include "geometry/mesh/tangents.h"
#include "geometry/mesh/triangulate.h"

#include <meshoptimizer.h>
#include <optional>
#include <utility>

namespace shadelab {
namespace {

size_t indexCount(const Element& element, Primitive primitive) {
    switch (primitive) {
        case Primitive::Triangles: return 3 * triangleCount(element);
        case Primitive::Lines: return 2 * (element.cornerCount - 1);
        default: return element.cornerCount;
    }
}

void writeCornerIndices(const PolygonMesh& polygons, const Element& element, Primitive primitive,
                        std::span<uint32_t> out) {
    if (primitive == Primitive::Triangles) {
        triangulate(polygons, element, out);
        return;
    }
    for (uint32_t i = 0; i < out.size(); ++i) {
        out[i] = element.firstCorner + (primitive == Primitive::Lines ? (i + 1) / 2 : i);
    }
}

/// Sorts the elements by material, in linear time, and appends their indices. These still count corners.
void appendBatches(const PolygonMesh& polygons, std::span<const Element> elements, Primitive primitive,
                   std::span<const uint8_t> isBacked, Mesh& mesh) {
    const auto keyOf = [&](const Element& element) {
        return 2 * polygons.subsets[element.subset].material +
               (isBacked.empty() ? 0 : isBacked[&element - elements.data()]);
    };
    const size_t firstBatch = mesh.batches.size();
    std::vector<uint32_t> batchOf;
    for (const Element& element : elements) {
        const uint32_t key = keyOf(element);
        if (key >= batchOf.size()) {
            batchOf.resize(key + 1, kNoIndex);
        }
        if (batchOf[key] == kNoIndex) {
            batchOf[key] = static_cast<uint32_t>(mesh.batches.size());
            mesh.batches.push_back({.primitive = primitive, .material = key / 2, .isBacked = key % 2 == 1});
        }
        Batch& batch = mesh.batches[batchOf[key]];
        batch.indexCount += static_cast<uint32_t>(indexCount(element, primitive));
        batch.hasUvs = batch.hasUvs || polygons.corners[element.firstCorner].uv != kNoIndex;
    }
    auto end = static_cast<uint32_t>(mesh.indices.size());
    for (size_t i = firstBatch; i < mesh.batches.size(); ++i) {
        mesh.batches[i].firstIndex = end;
        end += std::exchange(mesh.batches[i].indexCount, 0);
    }
    mesh.indices.resize(end);
    for (const Element& element : elements) {
        Batch& batch = mesh.batches[batchOf[keyOf(element)]];
        const size_t count = indexCount(element, primitive);
        writeCornerIndices(polygons, element, primitive,
                           {&mesh.indices[batch.firstIndex + batch.indexCount], count});
        batch.indexCount += static_cast<uint32_t>(count);
    }
}

/// What each corner carries besides what the file gave it. Any but the normals may be empty.
struct CornerData {
    std::vector<vec3> normals;
    std::vector<vec3> faceCentroids;
};

std::vector<vec3> cornerCentroids(const PolygonMesh& polygons) {
    std::vector<vec3> centroids(polygons.corners.size());
    for (const Element& face : polygons.faces) {
        std::fill_n(&centroids[face.firstCorner], face.cornerCount, centroid(polygons, face));
    }
    return centroids;
}

/// Gives equal corners one vertex, rewrites `indices` to count vertices, and returns a corner for each.
std::vector<uint32_t> shareVertices(const PolygonMesh& polygons, const CornerData& data,
                                    std::span<uint32_t> indices) {
    // The vertices at one position form a chain. Following only its newest links keeps the tip of a
    // many-sided cone from taking quadratic time, at the cost of a rare duplicate.
    constexpr int kLinksSearched = 12;
    std::vector<uint32_t> newest(polygons.positions.size(), kNoIndex);
    std::vector<uint32_t> older;
    std::vector<uint32_t> cornerOf;
    older.reserve(newest.size());
    cornerOf.reserve(newest.size());
    const auto equal = [&](uint32_t a, uint32_t b) {
        return polygons.corners[a].uv == polygons.corners[b].uv && data.normals[a] == data.normals[b] &&
               (data.faceCentroids.empty() || data.faceCentroids[a] == data.faceCentroids[b]);
    };
    for (uint32_t& index : indices) {
        uint32_t& head = newest[polygons.corners[index].position];
        uint32_t vertex = head;
        for (int links = 1; vertex != kNoIndex && !equal(cornerOf[vertex], index); ++links) {
            vertex = links < kLinksSearched ? older[vertex] : kNoIndex;
        }
        if (vertex == kNoIndex) {
            vertex = static_cast<uint32_t>(cornerOf.size());
            cornerOf.push_back(index);
            older.push_back(std::exchange(head, vertex));
        }
        index = vertex;
    }
    return cornerOf;
}

/// Scanners write triangles in an order that has each vertex shaded several times over.
void orderForVertexCache(Mesh& mesh, size_t vertexCount) {
    constexpr uint32_t kManyIndices = 60'000;
    constexpr unsigned kCacheSize = 64;
    for (const Batch& batch : mesh.batches) {
        if (batch.primitive != Primitive::Triangles ||
            batch.indexCount < std::max<size_t>(kManyIndices, vertexCount / 4)) {
            continue;
        }
        uint32_t* indices = &mesh.indices[batch.firstIndex];
        const uint32_t* middle = indices + (batch.indexCount - kManyIndices) / 6 * 3;
        if (meshopt_analyzeVertexCache(middle, kManyIndices, vertexCount, kCacheSize, 0, 0).acmr > 1.2F) {
            meshopt_optimizeVertexCacheFifo(indices, indices, batch.indexCount, vertexCount, kCacheSize);
        }
    }
}

/// `values[indexOf(corner)]` for each corner, or nothing if there are no values.
template <typename Value, typename IndexOf>
std::vector<Value> gather(const std::vector<Value>& values, std::span<const uint32_t> corners,
                          const IndexOf& indexOf) {
    std::vector<Value> result(values.empty() ? 0 : corners.size());
    parallelFor(result.size(), 32768, [&](size_t i) {
        const uint32_t index = indexOf(corners[i]);
        result[i] = index == kNoIndex ? Value(0) : values[index];
    });
    return result;
}

} // namespace

size_t Mesh::triangleIndexCount() const {
    size_t count = 0;
    for (const Batch& batch : batches) {
        count += batch.primitive == Primitive::Triangles ? batch.indexCount : 0;
    }
    return count;
}

uint32_t addVertexBetween(Mesh& mesh, uint32_t a, uint32_t b, float t) {
    forEachAttribute(mesh, [&](auto& values) {
        if (!values.empty()) {
            values.push_back(values[a] * (1 - t) + values[b] * t);
        }
    });
    return static_cast<uint32_t>(mesh.positions.size() - 1);
}

Mesh buildMesh(const PolygonMesh& polygons, const MeshOptions& options) {
    Mesh mesh;
    std::optional<Topology> topology(polygons);
    const Topology::Joins joins = topology->findJoins();
    CornerData data;
    data.normals = cornerNormals(polygons, *topology, options.perFace ? NormalMode::Faceted : options.normals,
                                 options.creaseDegrees, options.weights);
    if (options.perFace) {
        data.faceCentroids = cornerCentroids(polygons);
    }
    std::vector<uint32_t> corners;
    sideBySide(
        [&] {
            mesh.solid = !polygons.faces.empty() && joins.openEdges == 0 && topology->facesOutwards();
            topology.reset();
        },
        [&] {
            appendBatches(polygons, polygons.faces, Primitive::Triangles, joins.isBacked, mesh);
            appendBatches(polygons, polygons.lines, Primitive::Lines, {}, mesh);
            appendBatches(polygons, polygons.points, Primitive::Points, {}, mesh);
            corners = shareVertices(polygons, data, mesh.indices);
        });
    if (!options.keepsOrder && mesh.triangleIndexCount() == mesh.indices.size()) {
        orderForVertexCache(mesh, corners.size());
        corners.resize(meshopt_optimizeVertexFetch(corners.data(), mesh.indices.data(),
                                                   mesh.triangleIndexCount(), corners.data(), corners.size(),
                                                   sizeof(uint32_t)));
    }
    const auto own = [](uint32_t corner) { return corner; };
    const auto position = [&](uint32_t corner) { return polygons.corners[corner].position; };
    mesh.positions = gather(polygons.positions, corners, position);
    mesh.colors = gather(polygons.colors, corners, position);
    mesh.alphas = gather(polygons.alphas, corners, position);
    const auto uv = [&](uint32_t corner) { return polygons.corners[corner].uv; };
    mesh.uvs = gather(polygons.uvs, corners, uv);
    mesh.secondUvs = gather(polygons.secondUvs, corners, uv);
    mesh.normals = gather(data.normals, corners, own);
    mesh.faceCentroids = gather(data.faceCentroids, corners, own);
    if (options.tangents) {
        if (options.normals == NormalMode::Auto && !options.perFace) {
            mesh.tangents = gather(polygons.tangents, corners,
                                   [&](uint32_t corner) { return polygons.corners[corner].normal; });
        }
        addTangents(mesh);
    }
    if (options.splitForDisplacement) {
        constexpr float kLongestEdge = 0.125F; // Of a mesh that spans about -1 to 1.
        splitLongEdges(mesh, std::vector<float>(mesh.batches.size(), kLongestEdge));
        addSeams(mesh, options.materialsShareHeights);
    }
    return mesh;
}

} // namespace shadelab
