#include "base/algorithm.h"
#include "importer/conversion.h"

#include <assimp/commonMetaData.h>

namespace shadelab::importer {
namespace {

/// By the keys of edit-material. Where two give the same map, the first counts.
constexpr std::pair<aiTextureType, std::string_view> kMapKeys[] = {
    {aiTextureType_BASE_COLOR, "base-color-map"},
    {aiTextureType_DIFFUSE, "base-color-map"},
    {aiTextureType_SPECULAR, "specular-map"},
    {aiTextureType_EMISSION_COLOR, "emissive-map"},
    {aiTextureType_EMISSIVE, "emissive-map"},
    {aiTextureType_OPACITY, "alpha-map"},
    {aiTextureType_NORMALS, "bump"}, // Exporters mix up heights and normals, which the pixels tell apart.
    {aiTextureType_NORMAL_CAMERA, "bump"},
    {aiTextureType_HEIGHT, "bump"},
    {aiTextureType_DISPLACEMENT, "height-map"},
    {aiTextureType_DIFFUSE_ROUGHNESS, "roughness-map"},
    {aiTextureType_METALNESS, "metallic-map"},
    {aiTextureType_AMBIENT_OCCLUSION, "occlusion"}};

/// Takes the three parts of one of assimp's AI_MATKEY macros.
template <typename Value>
std::optional<Value> valueOf(const aiMaterial& material, const char* key, unsigned type, unsigned index) {
    Value value{};
    return material.Get(key, type, index, value) == AI_SUCCESS ? std::optional(value) : std::nullopt;
}

std::optional<vec3> colorOf(const aiMaterial& material, const char* key, unsigned type, unsigned index) {
    const std::optional<aiColor3D> color = valueOf<aiColor3D>(material, key, type, index);
    return color ? std::optional(vec3(color->r, color->g, color->b)) : std::nullopt;
}

/// Blender fits its physically based material into FBX's classic one.
bool isFbxFromBlender(const Conversion& conversion) {
    aiString generator;
    return conversion.format == "fbx" && conversion.scene.mMetaData != nullptr &&
           conversion.scene.mMetaData->Get(AI_METADATA_SOURCE_GENERATOR, generator) &&
           std::string_view(generator.C_Str()).starts_with("Blender");
}

Json classicValues(const aiMaterial& material) {
    const float shininess = valueOf<float>(material, AI_MATKEY_SHININESS).value_or(0);
    const int model = valueOf<int>(material, AI_MATKEY_SHADING_MODEL).value_or(aiShadingMode_Phong);
    if (shininess <= 0 || model == aiShadingMode_Gouraud || model == aiShadingMode_NoShading) {
        return Json::object();
    }
    const float strength = valueOf<float>(material, AI_MATKEY_SHININESS_STRENGTH).value_or(1);
    return {{"Ks", gltf::toJson(strength * colorOf(material, AI_MATKEY_COLOR_SPECULAR).value_or(vec3(0)))},
            {"Ns", shininess}};
}

Json valuesOf(const aiMaterial& material, const Conversion& conversion) {
    const std::optional<vec3> baseColor = colorOf(material, AI_MATKEY_BASE_COLOR);
    Json values = classicValues(material);
    if (baseColor) {
        const std::optional<float> glossiness = valueOf<float>(material, AI_MATKEY_GLOSSINESS_FACTOR);
        values = {{"roughness", glossiness
                                    ? 1 - *glossiness
                                    : valueOf<float>(material, AI_MATKEY_ROUGHNESS_FACTOR).value_or(0.5F)},
                  {"metallic", valueOf<float>(material, AI_MATKEY_METALLIC_FACTOR).value_or(0)}};
    } else if (isFbxFromBlender(conversion)) {
        values = {
            {"roughness", 1 - std::sqrt(valueOf<float>(material, AI_MATKEY_SHININESS).value_or(25)) / 10},
            {"metallic", valueOf<float>(material, AI_MATKEY_REFLECTIVITY).value_or(0)}};
    }
    if (const std::optional<vec3> color =
            baseColor ? baseColor : colorOf(material, AI_MATKEY_COLOR_DIFFUSE)) {
        values["Kd"] = gltf::toJson(*color);
    }
    if (const vec3 emission = colorOf(material, AI_MATKEY_COLOR_EMISSIVE).value_or(vec3(0));
        emission != vec3(0)) {
        values["Ke"] = gltf::toJson(emission);
    }
    // Exporters disagree on which end of the scale is solid, and no one means a surface that cannot be seen.
    if (const float opacity = valueOf<float>(material, AI_MATKEY_OPACITY).value_or(1);
        opacity > 0 && opacity < 1) {
        values["d"] = opacity;
    }
    return values;
}

/// Null if the material has no such map.
Json mapOf(const aiMaterial& material, aiTextureType type, const aiScene& scene) {
    aiString name;
    unsigned uvSet = 0;
    std::array<aiTextureMapMode, 3> modes{};
    if (material.GetTexture(type, 0, &name, nullptr, &uvSet, nullptr, nullptr, modes.data()) != AI_SUCCESS ||
        name.length == 0) {
        return {};
    }
    const auto wrapOf = [](aiTextureMapMode mode) {
        return mode == aiTextureMapMode_Wrap     ? "repeat"
               : mode == aiTextureMapMode_Mirror ? "mirror"
                                                 : "clamp";
    };
    const aiUVTransform transform =
        valueOf<aiUVTransform>(material, AI_MATKEY_UVTRANSFORM(type, 0)).value_or(aiUVTransform());
    Json map = {{"file", name.C_Str()},
                {"uvSet", uvSet < AI_MAX_NUMBER_OF_TEXTURECOORDS ? uvSet : 0},
                {"wrapU", wrapOf(modes[0])},
                {"wrapV", wrapOf(modes[1])},
                {"scale", {transform.mScaling.x, transform.mScaling.y}},
                {"offset", {transform.mTranslation.x, transform.mTranslation.y}},
                {"rotation", transform.mRotation}};
    // One with a height holds bare texels, which none of these formats has.
    if (const auto [embedded, number] = scene.GetEmbeddedTextureAndIndex(name.C_Str());
        embedded != nullptr && embedded->mHeight == 0 && embedded->mWidth > 0) {
        map["image"] = number;
    }
    return map;
}

Json mapsOf(const aiMaterial& material, const Conversion& conversion) {
    std::vector<std::pair<aiTextureType, std::string_view>> keys(std::begin(kMapKeys), std::end(kMapKeys));
    keys.emplace_back(aiTextureType_SHININESS,
                      isFbxFromBlender(conversion) ? "roughness-map" : "shininess-map");
    Json maps = Json::object();
    for (const auto& [type, key] : keys) {
        if (Json map = mapOf(material, type, conversion.scene); !map.is_null()) {
            maps.emplace(std::string(key), std::move(map));
        }
    }
    return maps;
}

} // namespace

bool isAuthored(const aiMaterial& material) {
    const aiString name = material.GetName();
    return !contains(std::array<std::string_view, 2>{AI_DEFAULT_MATERIAL_NAME, "%%%DEFAULT"}, name.C_Str());
}

void addMaterials(Conversion& conversion) {
    const aiScene& scene = conversion.scene;
    for (const aiTexture* texture : std::span(scene.mTextures, scene.mNumTextures)) {
        const auto* bytes = reinterpret_cast<const char*>(texture->pcData);
        conversion.package.addImage(aiScene::GetShortFilename(texture->mFilename.C_Str()),
                                    std::string(bytes, texture->mHeight == 0 ? texture->mWidth : 0));
    }
    for (const aiMaterial* material : std::span(scene.mMaterials, scene.mNumMaterials)) {
        const Json extras = {{"values", valuesOf(*material, conversion)},
                             {"maps", mapsOf(*material, conversion)}};
        conversion.package.add("materials", {{"name", material->GetName().C_Str()}, {"extras", extras}});
    }
}

} // namespace shadelab::importer
