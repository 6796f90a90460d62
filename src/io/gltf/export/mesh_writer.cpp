#include "io/gltf/export/mesh_writer.h"

#include "base/algorithm.h"

namespace shadelab::gltf {

namespace {

/// Each batch's `material` is then the number of a subset. The normals are those of the whole model.
Mesh meshBySubset(PolygonMesh polygons, const MeshOptions& options) {
    for (uint32_t i = 0; i < polygons.subsets.size(); ++i) {
        polygons.subsets[i].material = i;
    }
    return buildMesh(polygons, options);
}

class PrimitiveWriter {
public:
    PrimitiveWriter(const Mesh& mesh, const UnitSpace& space, Package& package)
        : mesh_(mesh), space_(space), package_(package), newIndex_(mesh.positions.size(), kNoIndex) {}

    Json write(const Batch& batch) {
        const std::vector<uint32_t> indices = gatherVertices(batch);
        const bool isSurface = batch.primitive == Primitive::Triangles;
        Json attributes;
        attributes["POSITION"] = store([&](uint32_t i) { return vec3(space_.toOuter(mesh_.positions[i])); });
        if (isSurface) {
            attributes["NORMAL"] =
                store([&](uint32_t i) { return normalizeOr(mesh_.normals[i], vec3(0, 1, 0)); });
        }
        if (batch.hasUvs) {
            attributes["TEXCOORD_0"] =
                store([&](uint32_t i) { return vec2(mesh_.uvs[i].x, 1 - mesh_.uvs[i].y); });
        }
        if (!mesh_.colors.empty()) {
            attributes["COLOR_0"] =
                mesh_.alphas.empty()
                    ? store([&](uint32_t i) { return mesh_.colors[i]; })
                    : store([&](uint32_t i) { return vec4(mesh_.colors[i], mesh_.alphas[i]); });
        }
        return {{"attributes", attributes},
                {"indices", package_.add("accessors", package_.storeIndices(indices))},
                {"mode", isSurface                             ? 4
                         : batch.primitive == Primitive::Lines ? 1
                                                               : 0}};
    }

private:
    /// Returns the batch's indices into those.
    std::vector<uint32_t> gatherVertices(const Batch& batch) {
        for (const uint32_t vertex : std::exchange(vertices_, {})) {
            newIndex_[vertex] = kNoIndex;
        }
        return mapToVector(std::span(mesh_.indices.data() + batch.firstIndex, batch.indexCount),
                           [&](uint32_t vertex) {
                               if (newIndex_[vertex] == kNoIndex) {
                                   newIndex_[vertex] = static_cast<uint32_t>(vertices_.size());
                                   vertices_.push_back(vertex);
                               }
                               return newIndex_[vertex];
                           });
    }

    template <typename ValueOf>
    size_t store(const ValueOf& valueOf) {
        const auto values = mapToVector(vertices_, valueOf);
        const auto width = static_cast<size_t>(values.front().length());
        return package_.add("accessors", package_.storeFloats({&values.front().x, width * values.size()},
                                                              width, Package::Use::Vertices));
    }

    const Mesh& mesh_;
    UnitSpace space_;
    Package& package_;
    std::vector<uint32_t> newIndex_;
    std::vector<uint32_t> vertices_;
};

} // namespace

std::vector<Json> addMeshesOf(const Model& model, const MeshOptions& options,
                              const MaterialNumbers& materialNumber, Package& package) {
    const PolygonMesh& polygons = model.polygons();
    const Mesh mesh = meshBySubset(polygons, options);
    // Floats would round a model that lies far from the origin, so its node takes it there.
    const bool isFar = glm::length(polygons.space.origin) > 100 * polygons.space.unit;
    PrimitiveWriter writer(mesh, {isFar ? dvec3(0) : polygons.space.origin, polygons.space.unit}, package);
    std::vector<Json> nodes(polygons.parts.size());
    for (const Batch& batch : mesh.batches) {
        if (batch.indexCount == 0) {
            continue;
        }
        const Subset& subset = polygons.subsets[batch.material];
        Json& node = nodes[subset.part];
        if (node.is_null()) {
            node = {{"name", polygons.parts[subset.part].name}};
            node["mesh"] = package.add("meshes", node);
            if (isFar) {
                node["translation"] = toJson(polygons.space.origin);
            }
        }
        Json primitive = writer.write(batch);
        primitive["material"] = materialNumber(subset.material, batch.hasUvs);
        package.json["meshes"][node["mesh"].get<size_t>()]["primitives"].push_back(std::move(primitive));
    }
    return nodes;
}

} // namespace shadelab::gltf
