#include "io/assimp/materials.h"

#include "base/algorithm.h"
#include "geometry/polygons/elements.h"
#include "io/image/image_batch.h"
#include "io/obj/mtl/material_maps.h"
#include "material/edit.h"
#include "material/parameters.h"

namespace shadelab {

namespace {

/// Puts the images that the file holds among those of the load, and returns their names there.
std::vector<fs::path> loadEmbeddedImages(gltf::Asset& asset) {
    LoadContext& context = asset.context();
    ImageBatch batch(asset.path(), context);
    context.imageBudget.credit(asset.path(), asset.storedBytes());
    std::vector<fs::path> names;
    for (const Json& image : gltf::list(asset.json(), "images")) {
        const auto named = [&](const std::string& own) {
            return toPath(fmt::format("{}#{}", toString(asset.path()), own));
        };
        const std::string numbered = fmt::format("image {}", names.size());
        const fs::path name = named(gltf::text(image, "name", numbered));
        names.push_back(contains(names, name) ? named(numbered) : name);
        context.images[names.back()] =
            batch.add(names.back(), asset.view(gltf::natural(image, "bufferView")));
    }
    batch.decode();
    return names;
}

MapStatement statementOf(const std::string& key, const Json& map, std::span<const fs::path> embedded) {
    const auto wrapOf = [&](const char* axis) {
        const std::string name = gltf::text(map, axis);
        return name == "clamp" ? Wrap::Clamp : name == "mirror" ? Wrap::Mirror : Wrap::Repeat;
    };
    const MapRoleInfo* role = findBy(kMapRoles, &MapRoleInfo::gltfKey, key);
    const size_t image = gltf::natural(map, "image", embedded.size());
    return {.role = role != nullptr ? role->role : MapRole::Height,
            .kind = key == kBumpKey ? MapStatement::Kind::Bump : MapStatement::Kind::Plain,
            .fileName = gltf::text(map, "file"),
            .options = {.uvSet = gltf::natural(map, "uvSet", 0),
                        .transform = {gltf::vector(map, "scale", vec2(1)),
                                      static_cast<float>(gltf::number(map, "rotation", 0)),
                                      gltf::vector(map, "offset", vec2(0))},
                        .wrap = {wrapOf("wrapU"), wrapOf("wrapV")}},
            .embedded = image < embedded.size() ? embedded[image] : fs::path()};
}

MaterialDraft draftOf(const Json& json, std::span<const fs::path> embedded) {
    const Json& values = json.at("extras").at("values");
    MaterialDraft draft;
    draft.material.kind =
        values.contains("roughness") ? MaterialKind::PhysicallyBased : MaterialKind::Classic;
    draft.material.origin = std::make_shared<const Material::Origin>();
    for (const auto& [key, value] : values.items()) {
        const Parameter& parameter = *findParameter(key);
        const vec3 stated = parameter.isColor()
                                ? gltf::vector(values, key.c_str(), vec3(0))
                                : vec3(static_cast<float>(gltf::number(values, key.c_str(), 0)));
        parameter.set(draft.material, glm::clamp(stated, 0.0F, key == "Ke" ? 1e6F : parameter.max));
        draft.stated.insert(key);
    }
    for (const auto& [key, map] : json.at("extras").at("maps").items()) {
        draft.maps.push_back(statementOf(key, map, embedded));
    }
    return draft;
}

/// In these formats a map takes the place of its value, and does not multiply it.
void replaceMappedValues(Material& material) {
    material.color = material.maps[MapRole::Diffuse] ? vec3(1) : material.color;
    material.roughness = material.maps[MapRole::Roughness] ? 1 : material.roughness;
    material.metallic = material.maps[MapRole::Metalness] ? 1 : material.metallic;
    if (material.kind == MaterialKind::PhysicallyBased) {
        material.maps[MapRole::Shininess] = {};
    }
}

} // namespace

std::vector<Material> readAssimpMaterials(gltf::Asset& asset) {
    const std::vector<fs::path> embedded = loadEmbeddedImages(asset);
    std::set<size_t> used;
    bool hasVertexColors = false;
    for (const Json& mesh : gltf::list(asset.json(), "meshes")) {
        for (const Json& primitive : gltf::list(mesh, "primitives")) {
            used.insert(gltf::natural(primitive, "material", kNoIndex));
            hasVertexColors |=
                !primitive.contains("material") && primitive.at("attributes").contains("COLOR_0");
        }
    }
    std::vector<MaterialDraft> drafts;
    for (const Json& json : gltf::list(asset.json(), "materials")) {
        MaterialDraft draft = used.contains(drafts.size()) ? draftOf(json, embedded) : MaterialDraft();
        draft.material.name = gltf::text(json, "name", fmt::format("material {}", drafts.size()));
        draft.file = asset.path();
        drafts.push_back(std::move(draft));
    }
    std::vector<Material> materials =
        finishMaterials(std::move(drafts), asset.path().parent_path(), asset.context());
    std::for_each(materials.begin(), materials.end(), replaceMappedValues);
    Material& fallback = materials.emplace_back(presetMaterial(MaterialPreset::File));
    fallback.color = hasVertexColors ? vec3(1) : fallback.color;
    fallback.origin = std::make_shared<const Material::Origin>();
    return materials;
}

} // namespace shadelab
