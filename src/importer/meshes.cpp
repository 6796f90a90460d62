#include "base/algorithm.h"
#include "image/color.h"
#include "importer/conversion.h"
#include "importer/primitive.h"

namespace shadelab::importer {
namespace {

template <typename ValueAt>
Column columnOf(std::string name, const aiMesh& mesh, const ValueAt& valueAt) {
    Column column{std::move(name), static_cast<size_t>(decltype(valueAt(0))::length())};
    for (size_t i = 0; i < mesh.mNumVertices; ++i) {
        const auto value = valueAt(i);
        for (int k = 0; k < value.length(); ++k) {
            column.numbers.push_back(std::isfinite(value[k]) ? value[k] : 0);
        }
    }
    return column;
}

/// The joints that the meshes of one node follow.
class SkinWriter {
public:
    SkinWriter(Conversion& conversion, size_t node) : conversion_(conversion), node_(node) {}

    /// A vertex that follows no bone follows the node itself.
    void addInfluences(const aiMesh& mesh, std::vector<Column>& columns) {
        std::vector<std::map<size_t, float>> weights(mesh.mNumVertices);
        for (const aiBone* bone : std::span(mesh.mBones, mesh.mNumBones)) {
            const auto node = conversion_.nodesByName.find(bone->mName.C_Str());
            for (const aiVertexWeight& weight : std::span(bone->mWeights, bone->mNumWeights)) {
                if (node != conversion_.nodesByName.end() && weight.mWeight > 0) {
                    weights.at(weight.mVertexId)[jointOf(node->second, toMatrix(bone->mOffsetMatrix))] +=
                        weight.mWeight;
                }
            }
        }
        std::vector<std::vector<vec2>> influences;
        influences.reserve(weights.size());
        for (const std::map<size_t, float>& own : weights) {
            influences.push_back(
                heaviestFirst(own.empty() ? std::map{std::pair(jointOf(node_, dmat4(1)), 1.0F)} : own));
        }
        for (size_t set = 0; 4 * set < maxBy(influences, &std::vector<vec2>::size).size(); ++set) {
            for (const int part : {0, 1}) {
                columns.push_back(columnOf(
                    fmt::format("{}_{}", part == 0 ? "JOINTS" : "WEIGHTS", set), mesh, [&](size_t i) {
                        vec4 four(0);
                        for (size_t k = 4 * set; k < std::min(4 * set + 4, influences[i].size()); ++k) {
                            four[static_cast<int>(k % 4)] = influences[i][k][part];
                        }
                        return four;
                    }));
            }
        }
    }

    size_t finish() {
        gltf::Package& package = conversion_.package;
        const size_t matrices = package.add("accessors", package.storeFloats(inverseBinds_, 16));
        return package.add("skins", {{"joints", joints_}, {"inverseBindMatrices", matrices}});
    }

private:
    size_t jointOf(size_t node, const mat4& inverseBind) {
        const auto [entry, isNew] = jointsByNode_.try_emplace(node, joints_.size());
        if (isNew) {
            joints_.push_back(node);
            inverseBinds_.insert(inverseBinds_.end(), &inverseBind[0].x, &inverseBind[0].x + 16);
        }
        return entry->second;
    }

    /// Pairs of a joint and its weight, which add up to 1.
    static std::vector<vec2> heaviestFirst(const std::map<size_t, float>& weights) {
        float total = 0;
        for (const auto& entry : weights) {
            total += entry.second;
        }
        std::vector<vec2> pairs =
            mapToVector(weights, [&](const auto& entry) { return vec2(entry.first, entry.second / total); });
        std::stable_sort(pairs.begin(), pairs.end(), byKey([](const vec2& pair) { return -pair.y; }));
        return pairs;
    }

    Conversion& conversion_;
    size_t node_;
    std::vector<size_t> joints_;
    std::map<size_t, size_t> jointsByNode_;
    std::vector<float> inverseBinds_;
};

std::vector<Column> surfaceColumns(const aiMesh& mesh, const Conversion& conversion) {
    std::vector<Column> columns = {
        columnOf("POSITION", mesh, [&](size_t i) { return toVector(mesh.mVertices[i]); })};
    const auto isUsable = [](const aiVector3D& normal) { return normal.SquareLength() > 0; };
    if (mesh.HasNormals() && anyOf(std::span(mesh.mNormals, mesh.mNumVertices), isUsable)) {
        columns.push_back(columnOf("NORMAL", mesh, [&](size_t i) {
            return normalizeOr(toVector(mesh.mNormals[i]), vec3(0, 1, 0));
        }));
    }
    for (unsigned set = 0; mesh.HasTextureCoords(set); ++set) {
        columns.push_back(columnOf(fmt::format("TEXCOORD_{}", set), mesh, [&](size_t i) {
            return vec2(mesh.mTextureCoords[set][i].x, 1 - mesh.mTextureCoords[set][i].y);
        }));
    }
    // Beside a colour map, they are mostly a game's masks, and not meant to show.
    const aiMaterial& material = *conversion.scene.mMaterials[mesh.mMaterialIndex];
    if (mesh.HasVertexColors(0) && material.GetTextureCount(aiTextureType_DIFFUSE) == 0) {
        columns.push_back(columnOf("COLOR_0", mesh, [&](size_t i) {
            const aiColor4D& color = mesh.mColors[0][i];
            return srgbToLinear(glm::clamp(vec3(color.r, color.g, color.b), 0.0F, 1.0F));
        }));
    }
    return columns;
}

/// assimp keeps whole shapes, and glTF their differences.
void addMorphColumns(const aiMesh& mesh, size_t targets, std::vector<Column>& columns) {
    const bool hasNormals = findBy(columns, &Column::name, "NORMAL") != nullptr;
    for (size_t target = 0; target < targets; ++target) {
        const aiAnimMesh* shape = target < mesh.mNumAnimMeshes ? mesh.mAnimMeshes[target] : nullptr;
        const bool fits = shape != nullptr && shape->mNumVertices == mesh.mNumVertices;
        const auto addChange = [&](const char* name, const aiVector3D* own, const aiVector3D* moved) {
            columns.push_back(columnOf(name, mesh, [&](size_t i) {
                return moved != nullptr ? toVector(moved[i] - own[i]) : vec3(0);
            }));
            columns.back().morphTarget = target;
        };
        addChange("POSITION", mesh.mVertices, fits ? shape->mVertices : nullptr);
        if (hasNormals) {
            addChange("NORMAL", mesh.mNormals, fits ? shape->mNormals : nullptr);
        }
    }
}

/// Of the faces that have as many corners as its first.
std::vector<uint32_t> indicesOf(const aiMesh& mesh) {
    std::vector<uint32_t> indices;
    for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces)) {
        if (face.mNumIndices == mesh.mFaces[0].mNumIndices) {
            indices.insert(indices.end(), face.mIndices, face.mIndices + face.mNumIndices);
        }
    }
    return indices;
}

/// FBX repeats each name: "Smile.Smile".
std::string targetName(const aiAnimMesh& shape) {
    const std::string name = shape.mName.C_Str();
    const std::string half = name.substr(0, name.size() / 2);
    return name == half + "." + half ? half : name;
}

std::vector<const aiMesh*> meshesOf(const aiScene& scene, const aiNode& node) {
    std::vector<const aiMesh*> meshes =
        mapToVector(std::span(node.mMeshes, node.mNumMeshes),
                    [&](unsigned i) -> const aiMesh* { return scene.mMeshes[i]; });
    std::erase_if(meshes, [](const aiMesh* mesh) {
        return !mesh->HasPositions() || !mesh->HasFaces() || mesh->mFaces[0].mNumIndices - 1 > 2;
    });
    return meshes;
}

} // namespace

size_t morphTargetCount(const aiScene& scene, const aiNode& node) {
    const std::vector<const aiMesh*> meshes = meshesOf(scene, node);
    return meshes.empty() ? 0 : maxBy(meshes, &aiMesh::mNumAnimMeshes)->mNumAnimMeshes;
}

void addMesh(Conversion& conversion, const aiNode& node, size_t number) {
    const std::vector<const aiMesh*> meshes = meshesOf(conversion.scene, node);
    if (meshes.empty()) {
        return;
    }
    gltf::Package& package = conversion.package;
    const bool isSkinned = anyOf(meshes, &aiMesh::HasBones);
    SkinWriter skin(conversion, number);
    Json json = {{"name", meshes.front()->mName.C_Str()}};
    const aiMesh& richest = *maxBy(meshes, &aiMesh::mNumAnimMeshes);
    for (const aiMesh* mesh : meshes) {
        std::vector<Column> columns = surfaceColumns(*mesh, conversion);
        addMorphColumns(*mesh, richest.mNumAnimMeshes, columns);
        if (isSkinned) {
            skin.addInfluences(*mesh, columns);
        }
        json["primitives"].push_back(
            primitiveOf(columns, indicesOf(*mesh), mesh->mFaces[0].mNumIndices, package));
        if (isAuthored(*conversion.scene.mMaterials[mesh->mMaterialIndex])) {
            json["primitives"].back()["material"] = mesh->mMaterialIndex;
        }
    }
    for (const aiAnimMesh* shape : std::span(richest.mAnimMeshes, richest.mNumAnimMeshes)) {
        json["extras"]["targetNames"].push_back(targetName(*shape));
    }
    package.json["nodes"][number]["mesh"] = package.add("meshes", std::move(json));
    if (isSkinned) {
        package.json["nodes"][number]["skin"] = skin.finish();
    }
}

} // namespace shadelab::importer
