#include "geometry/mesh/mesh.h"

#include "base/parallel.h"
#include "geometry/polygons/renumbering.h"
#include "geometry/polygons/triangulate.h"

#include <meshoptimizer.h>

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

/// Sorts elements into batches by material, in linear time.
class BatchSorter {
public:
    BatchSorter(const PolygonMesh& polygons, const ElementList& elements, Primitive primitive,
                std::span<const uint8_t> isBacked = {})
        : polygons_(polygons), elements_(elements), primitive_(primitive), isBacked_(isBacked) {
        for (size_t i = 0; i < elements.size(); ++i) {
            const uint32_t key = keyOf(i);
            if (key >= batchOf_.size()) {
                batchOf_.resize(key + 1, kNoIndex);
            }
            if (batchOf_[key] == kNoIndex) {
                batchOf_[key] = static_cast<uint32_t>(batches_.size());
                batches_.push_back({.primitive = primitive, .material = key / 2, .isBacked = key % 2 == 1});
            }
            isInOrder_ = isInOrder_ && batchOf_[key] + 1 == batches_.size();
            Batch& batch = batches_[batchOf_[key]];
            batch.indexCount += static_cast<uint32_t>(indexCount(elements[i], primitive));
            batch.hasUvs = batch.hasUvs || polygons.corners.uvs[elements.firstCorners[i]] != kNoIndex;
        }
    }

    void appendTo(Mesh& mesh, const VertexTable& vertices) const {
        auto end = static_cast<uint32_t>(mesh.indices.size());
        std::vector<uint32_t> next;
        for (const Batch& batch : batches_) {
            mesh.batches.emplace_back(batch).firstIndex = next.emplace_back(end);
            end += batch.indexCount;
        }
        if (primitive_ == Primitive::Triangles && isInOrder_ && elements_.arePlainTriangles() &&
            end == vertices.ofCorner.size()) {
            mesh.indices = vertices.ofCorner;
            return;
        }
        if (end > mesh.indices.size()) {
            mesh.indices.edit().resize(end);
        }
        for (size_t i = 0; i < elements_.size(); ++i) {
            uint32_t& at = next[batchOf_[keyOf(i)]];
            const std::span<uint32_t> own(mesh.indices.edit().data() + at,
                                          indexCount(elements_[i], primitive_));
            writeCornerIndices(polygons_, elements_[i], primitive_, own);
            for (uint32_t& index : own) {
                index = vertices.ofCorner[index];
            }
            at += static_cast<uint32_t>(own.size());
        }
    }

private:
    uint32_t keyOf(size_t element) const {
        return 2 * polygons_.subsets[elements_.subsets[element]].material +
               (isBacked_.empty() ? 0 : isBacked_[element]);
    }

    const PolygonMesh& polygons_;
    const ElementList& elements_;
    Primitive primitive_;
    std::span<const uint8_t> isBacked_;
    std::vector<uint32_t> batchOf_;
    std::vector<Batch> batches_;
    bool isInOrder_ = true;
};

std::vector<vec3> splitByFace(const PolygonMesh& polygons, VertexTable& vertices) {
    VertexAttribute<vec3> centroids(vertices);
    for (const Element& face : polygons.faces) {
        const vec3 center = centroid(polygons, face);
        for (uint32_t i = 0; i < face.cornerCount; ++i) {
            centroids.set(face.firstCorner + i, center);
        }
    }
    forEachCorner({&polygons.lines, &polygons.points},
                  [&](uint32_t corner) { centroids.set(corner, vec3(0)); });
    return centroids.take();
}

/// `values[index]` for each index, or nothing if there are no values.
template <typename Value>
std::vector<Value> gather(const std::vector<Value>& values, std::span<const uint32_t> indices) {
    std::vector<Value> result(values.empty() ? 0 : indices.size());
    parallelFor(result.size(), 32768,
                [&](size_t i) { result[i] = indices[i] == kNoIndex ? Value(0) : values[indices[i]]; });
    return result;
}

void noteSolidity(const Topology& topology, const Topology::Joins& joins, Mesh& mesh) {
    if (topology.facesOutwards(joins.openings)) {
        mesh.solid = joins.openEdges == 0;
        mesh.openings = mesh.solid ? std::nullopt : std::optional(joins.openings);
    }
}

/// Returns true if every position is in use.
bool addNormals(const PolygonMesh& polygons, const Topology& topology, const MeshOptions& options,
                VertexTable& vertices, Mesh& mesh) {
    VertexAttribute<vec3> normals(vertices);
    findNormals(polygons, topology, options.perFace ? NormalMode::Faceted : options.normals,
                options.creaseDegrees, options.weights, normals);
    forEachCorner({&polygons.lines, &polygons.points},
                  [&](uint32_t corner) { normals.set(corner, kAnyNormal); });
    mesh.normals = normals.take();
    return normals.isSetForAll();
}

/// Gives the mesh, which has its normals, the other attributes.
void addAttributes(const PolygonMesh& polygons, const MeshOptions& options, VertexTable& vertices,
                   Mesh& mesh) {
    const auto elements = {&polygons.faces, &polygons.lines, &polygons.points};
    if (options.perFace) {
        mesh.faceCentroids = splitByFace(polygons, vertices);
    }
    if (!polygons.uvs.empty()) {
        VertexAttribute<uint32_t> uvs(vertices);
        forEachCorner(elements, [&](uint32_t corner) { uvs.set(corner, polygons.corners.uvs[corner]); });
        const std::vector<uint32_t> indices = uvs.take();
        mesh.uvs = gather(polygons.uvs, indices);
        for (const auto& [number, set] : polygons.moreUvs) {
            mesh.moreUvs[number] = gather(set, indices);
        }
    }
    if (options.tangents && options.normals == NormalMode::Auto && !options.perFace &&
        !polygons.tangents.empty()) {
        VertexAttribute<uint32_t> normals(vertices);
        forEachCorner(elements,
                      [&](uint32_t corner) { normals.offer(corner, polygons.corners.normals[corner]); });
        mesh.tangents = gather(polygons.tangents, normals.take());
    }
    mesh.positions = polygons.positions;
    mesh.colors = polygons.colors;
    mesh.alphas = polygons.alphas;
    if (!vertices.originals.empty()) {
        forEachAttribute(mesh, [&](auto& values) { vertices.extend(values); });
    }
}

void noteAlphas(Mesh& mesh) {
    for (Batch& batch : mesh.batches) {
        batch.hasAlphas =
            !mesh.alphas.empty() && anyOf(std::span(mesh.indices.data() + batch.firstIndex, batch.indexCount),
                                          [&](uint32_t vertex) { return mesh.alphas[vertex] < 1; });
    }
}

/// Scanners write triangles in an order that has each vertex shaded several times over. True if it changed
/// that.
bool orderForVertexCache(Mesh& mesh) {
    constexpr uint32_t kManyIndices = 60'000;
    constexpr unsigned kCacheSize = 64;
    const size_t vertexCount = mesh.positions.size();
    bool isChanged = false;
    for (const Batch& batch : mesh.batches) {
        if (batch.primitive != Primitive::Triangles ||
            batch.indexCount < std::max<size_t>(kManyIndices, vertexCount / 4)) {
            continue;
        }
        const uint32_t* middle = &mesh.indices[batch.firstIndex + (batch.indexCount - kManyIndices) / 6 * 3];
        if (meshopt_analyzeVertexCache(middle, kManyIndices, vertexCount, kCacheSize, 0, 0).acmr > 1.2F) {
            uint32_t* indices = &mesh.indices.edit()[batch.firstIndex];
            meshopt_optimizeVertexCacheFifo(indices, indices, batch.indexCount, vertexCount, kCacheSize);
            isChanged = true;
        }
    }
    return isChanged;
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

void orderVertices(Mesh& mesh) {
    Renumbering numbers(mesh.positions.size());
    for (uint32_t& index : mesh.indices.edit()) {
        index = numbers.use(index);
    }
    forEachAttribute(mesh, [&](auto& values) { values = numbers.usedOf(values); });
}

Mesh buildMesh(const PolygonMesh& polygons, const MeshOptions& options) {
    Mesh mesh;
    VertexTable vertices(polygons);
    Topology::Joins joins;
    bool usesAllPositions = false;
    {
        const Topology topology(polygons);
        joins = topology.findJoins();
        parallelInvoke([&] { noteSolidity(topology, joins, mesh); },
                       [&] { usesAllPositions = addNormals(polygons, topology, options, vertices, mesh); });
    }
    addAttributes(polygons, options, vertices, mesh);
    BatchSorter(polygons, polygons.faces, Primitive::Triangles, joins.isBacked).appendTo(mesh, vertices);
    BatchSorter(polygons, polygons.lines, Primitive::Lines).appendTo(mesh, vertices);
    BatchSorter(polygons, polygons.points, Primitive::Points).appendTo(mesh, vertices);
    vertices.ofCorner = {};
    noteAlphas(mesh);
    const bool isReordered =
        !options.keepsOrder && mesh.triangleIndexCount() == mesh.indices.size() && orderForVertexCache(mesh);
    // At a seam, displacement takes the first vertex's height.
    if (isReordered || !usesAllPositions || options.splitForDisplacement) {
        orderVertices(mesh);
    }
    if (options.tangents) {
        addTangents(mesh, options.tangentSets);
    }
    if (options.splitForDisplacement) {
        constexpr float kLongestEdge = 0.125F; // Of a mesh that spans about -1 to 1.
        splitLongEdges(mesh, std::vector<float>(mesh.batches.size(), kLongestEdge));
        addSeams(mesh, options.materialsShareHeights);
    }
    return mesh;
}

} // namespace shadelab
