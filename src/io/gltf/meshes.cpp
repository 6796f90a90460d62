#include "io/gltf/meshes.h"

#include "base/algorithm.h"
#include "base/limits.h"
#include "base/parallel.h"
#include "base/text.h"
#include "io/gltf/animation/morph_targets.h"

namespace shadelab::gltf {

namespace {

enum class Mode { Points, Lines, LineLoop, LineStrip, Triangles, TriangleStrip, TriangleFan };

/// Calls `add` with the vertex numbers of each point set, line strip or triangle.
template <typename Add>
void forEachElement(Mode mode, std::vector<uint32_t> indices, const Add& add) {
    const size_t count = indices.size();
    const auto addTriangle = [&](size_t a, size_t b, size_t c) {
        // A strip joins its pieces with triangles that repeat a vertex.
        if (mode == Mode::Triangles ||
            (indices[a] != indices[b] && indices[b] != indices[c] && indices[c] != indices[a])) {
            add(std::array{indices[a], indices[b], indices[c]});
        }
    };
    if (mode == Mode::LineLoop && count > 1) {
        indices.push_back(indices.front());
    }
    if (mode == Mode::Points ? count > 0 : (mode == Mode::LineLoop || mode == Mode::LineStrip) && count > 1) {
        add(indices);
    }
    for (size_t i = 0; mode == Mode::Lines && i + 1 < count; i += 2) {
        add(std::span(indices).subspan(i, 2));
    }
    for (size_t i = 0; mode >= Mode::Triangles && i + 2 < count; i += mode == Mode::Triangles ? 3 : 1) {
        const size_t turn = mode == Mode::TriangleStrip ? i % 2 : 0;
        addTriangle(mode == Mode::TriangleFan ? 0 : i, i + 1 + turn, i + 2 - turn);
    }
}

/// Joins a mesh's primitives. A vertex has the same index in each of its arrays.
class MeshBuilder {
public:
    MeshBuilder(Asset& asset, AccessorCache& cache, const std::vector<Material>& materials,
                VariantReader& variants)
        : asset_(asset), cache_(cache), fileMaterials_(materials), variants_(variants) {
        mesh_.subsets.clear();
    }

    void add(const Json& json) {
        const size_t mode = natural(json, "mode", static_cast<size_t>(Mode::Triangles));
        if (mode > static_cast<size_t>(Mode::TriangleFan)) {
            throw InputError("{} is no primitive mode of glTF; export the file again", mode);
        }
        StoredPrimitive primitive(asset_, cache_, json, mode == static_cast<size_t>(Mode::Triangles));
        constexpr uint64_t kBytesPerIndex = 32;
        asset_.spend(kBytesPerIndex * primitive.indices.size());
        if (mesh_.faces.size() + primitive.indices.size() / 3 > limits::kTriangles) {
            throw InputError("it has too many triangles; the limit is {}", withThousands(limits::kTriangles));
        }
        first_ = positions_.size();
        mesh_.droppedFaces += primitive.droppedTriangles;
        append(positions_, primitive.positions(), dvec3(0), [](const vec4& value) { return dvec3(value); });
        const bool hasUvs = addUvs(primitive, json);
        const bool hasNormals =
            append(mesh_.normals, primitive.attribute("NORMAL"), vec3(0),
                   [](const vec4& value) { return vec3(normalizeOr(dvec3(value), dvec3(0))); });
        append(mesh_.tangents, hasNormals ? primitive.attribute("TANGENT") : Values(), vec4(0),
               std::identity());
        addColors(primitive.attribute("COLOR_0"));
        addMotion(primitive, json);
        addElements(static_cast<Mode>(mode), std::move(primitive.indices), subsetFor(json), hasUvs,
                    hasNormals);
    }

    /// The names are no part of glTF itself, so any that is missing or is no text gives way to a number.
    void nameTargets(const Json& mesh) {
        const Json::json_pointer place("/extras/targetNames");
        const Json names = mesh.contains(place) && mesh[place].is_array() ? mesh[place] : Json::array();
        for (size_t i = 0; i < motion_.targets.size(); ++i) {
            const std::string_view name =
                i < names.size() && names[i].is_string() ? trim(names[i].get_ref<const std::string&>()) : "";
            motion_.targets[i].name = name.empty() ? std::to_string(i) : std::string(name);
        }
    }

    StoredMesh finish() {
        if (mesh_.corners.empty()) {
            return {};
        }
        const auto pad = [&](auto& values, const auto& absent) {
            values.resize(values.empty() ? 0 : positions_.size(), absent);
        };
        for (auto& set : mesh_.moreUvs) {
            growUvs(set.second);
        }
        mesh_.uvs.resize(mesh_.uvs.empty() && mesh_.moreUvs.empty() ? 0 : positions_.size());
        pad(mesh_.normals, vec3(0));
        pad(mesh_.tangents, vec4(0));
        pad(mesh_.colors, vec3(1));
        pad(mesh_.alphas, 1.0F);
        setPositions(mesh_, positions_);
        StoredMesh stored{std::make_shared<const Model>(std::move(mesh_), std::move(materials_))};
        if (!motion_.influences.empty() || !motion_.targets.empty()) {
            stored.motion = std::make_shared<const VertexMotion>(std::move(motion_));
        }
        if (!variantMaterials_.empty()) {
            stored.variantMaterials =
                std::make_shared<const std::vector<VariantMaterial>>(std::move(variantMaterials_));
        }
        return stored;
    }

private:
    /// Returns false if there are no values. Earlier primitives that had none get `absent`.
    template <typename Value, typename Convert>
    bool append(std::vector<Value>& all, const Values& values, const Value& absent,
                const Convert& convert) const {
        if (values.count() > 0) {
            all.resize(first_ + values.count(), absent);
        }
        parallelFor(values.count(), 32768, [&](size_t i) { all[first_ + i] = convert(values.at(i)); });
        return values.count() > 0;
    }

    /// A set may belong to one small primitive, and still needs room for all the mesh's vertices.
    void growUvs(std::vector<vec2>& uvs) {
        asset_.spend((positions_.size() - uvs.size()) * sizeof(vec2));
        uvs.resize(positions_.size());
    }

    /// Returns false if the primitive has no set.
    bool addUvs(const StoredPrimitive& primitive, const Json& json) {
        const auto flipped = [](const vec4& uv) { return vec2(uv.x, 1 - uv.y); };
        bool hasAny = append(mesh_.uvs, primitive.attribute("TEXCOORD_0"), vec2(0), flipped);
        for (const auto& item : member(json, "attributes").items()) {
            if (const size_t number = uvSetOf(item.key()); number > 0 && isMapped(number)) {
                growUvs(mesh_.moreUvs[number]);
                hasAny |= append(mesh_.moreUvs[number], primitive.attribute(item.key()), vec2(0), flipped);
            }
        }
        return hasAny;
    }

    bool isMapped(size_t uvSet) const {
        return anyOf(fileMaterials_, [&](const Material& material) {
            return anyOf(material.maps, [&](const TextureMap& map) { return map.uvSet == uvSet; });
        });
    }

    void addColors(const Values& colors) {
        append(mesh_.colors, colors, vec3(1),
               [](const vec4& color) { return glm::clamp(vec3(color), 0.0F, 1.0F); });
        bool usesAlpha = false;
        for (size_t i = 0; colors.width == 4 && i < colors.count(); ++i) {
            usesAlpha |= colors.at(i).a < 1;
        }
        if (usesAlpha) {
            append(mesh_.alphas, colors, 1.0F,
                   [](const vec4& color) { return glm::clamp(color.a, 0.0F, 1.0F); });
        }
    }

    void addMotion(const StoredPrimitive& primitive, const Json& json) {
        for (int set = 0; member(json, "attributes").contains(fmt::format("JOINTS_{}", set)); ++set) {
            const Values joints = primitive.attribute(fmt::format("JOINTS_{}", set));
            const Values weights = primitive.attribute(fmt::format("WEIGHTS_{}", set));
            for (size_t i = 0; i < 4 * weights.count(); ++i) {
                const auto k = static_cast<int>(i % 4);
                if (const float weight = weights.at(i / 4)[k]; weight > 0) {
                    motion_.influences.push_back(
                        {static_cast<uint32_t>(first_ + i / 4),
                         static_cast<uint32_t>(glm::clamp(joints.at(i / 4)[k], 0.0F, 1e9F)), weight});
                }
            }
        }
        const Json& targets = list(json, "targets");
        motion_.targets.resize(std::max(motion_.targets.size(), targets.size()));
        for (size_t target = 0; target < targets.size(); ++target) {
            readMorphTarget(primitive, targets[target], static_cast<uint32_t>(first_),
                            motion_.targets[target]);
        }
    }

    uint32_t subsetFor(const Json& json) {
        if (json.contains("material")) {
            asset_.item("materials", natural(json, "material"));
        }
        const size_t material = natural(json, "material", fileMaterials_.size() - 1);
        const VariantReader::Mappings mappings = variants_.mappingsOf(json);
        const auto [entry, isNew] =
            subsets_.try_emplace({material, mappings}, static_cast<uint32_t>(materials_.size()));
        if (isNew) {
            mesh_.subsets.push_back({.material = entry->second});
            materials_.push_back(fileMaterials_[material]);
            variants_.append(mappings, entry->second, variantMaterials_);
        }
        return entry->second;
    }

    void addElements(Mode mode, std::vector<uint32_t> indices, uint32_t subset, bool hasUvs,
                     bool hasNormals) {
        ElementList& elements = mode == Mode::Points     ? mesh_.points
                                : mode < Mode::Triangles ? mesh_.lines
                                                         : mesh_.faces;
        if (mesh_.corners.empty()) {
            mesh_.corners.reserve(indices.size());
            elements.reserve(mode == Mode::Triangles ? indices.size() / 3 : 0);
        }
        // Without normals, the specification asks for flat faces. Other formats leave it to the crease angle.
        const uint32_t smoothingGroup =
            !hasNormals && asset_.isConverted() ? kNoIndex : Element::kSmoothingOff;
        forEachElement(mode, std::move(indices), [&](std::span<const uint32_t> vertices) {
            elements.push_back({static_cast<uint32_t>(mesh_.corners.size()),
                                static_cast<uint32_t>(vertices.size()), subset, smoothingGroup});
            for (const uint32_t vertex : vertices) {
                const auto index = static_cast<uint32_t>(first_ + vertex);
                mesh_.corners.push_back({index, hasUvs ? index : kNoIndex,
                                         hasNormals && mesh_.normals[index] != vec3(0) ? index : kNoIndex});
            }
        });
    }

    Asset& asset_;
    AccessorCache& cache_;
    const std::vector<Material>& fileMaterials_;
    std::vector<Material> materials_;
    VariantReader& variants_;
    std::vector<VariantMaterial> variantMaterials_;
    /// By the file's numbers for their material and for those of their variants.
    std::map<std::pair<size_t, VariantReader::Mappings>, uint32_t> subsets_;
    std::vector<dvec3> positions_;
    size_t first_ = 0; ///< The first vertex of the current primitive.
    PolygonMesh mesh_;
    VertexMotion motion_;
};

} // namespace

StoredMesh readMesh(Asset& asset, AccessorCache& cache, const Json& mesh,
                    const std::vector<Material>& materials, VariantReader& variants) {
    MeshBuilder builder(asset, cache, materials, variants);
    for (const Json& primitive : list(mesh, "primitives")) {
        if (member(primitive, "attributes").contains("POSITION")) {
            builder.add(primitive);
        }
    }
    builder.nameTargets(mesh);
    return builder.finish();
}

} // namespace shadelab::gltf
