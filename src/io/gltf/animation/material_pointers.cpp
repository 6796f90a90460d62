#include "io/gltf/animation/material_pointers.h"

#include "base/algorithm.h"
#include "material/parameters.h"

#include <fmt/format.h>

namespace shadelab::gltf {

namespace {

using Numbers = std::span<const float>;

/// The keys of the parameters that belong to no lobe.
constexpr std::pair<std::string_view, std::string_view> kParameterPointers[] = {
    {"/pbrMetallicRoughness/metallicFactor", "metallic"},
    {"/pbrMetallicRoughness/roughnessFactor", "roughness"},
    {"/extensions/KHR_materials_emissive_strength/emissiveStrength", "emissive-strength"},
    {"/extensions/KHR_materials_pbrSpecularGlossiness/specularFactor", "Ks"},
    {"/extensions/KHR_materials_pbrSpecularGlossiness/glossinessFactor", "glossiness"}};

/// The same for maps.
constexpr std::pair<std::string_view, MapRole> kMapPointers[] = {
    {"/pbrMetallicRoughness/baseColorTexture", MapRole::Diffuse},
    {"/pbrMetallicRoughness/baseColorTexture", MapRole::Opacity},
    {"/pbrMetallicRoughness/metallicRoughnessTexture", MapRole::Roughness},
    {"/pbrMetallicRoughness/metallicRoughnessTexture", MapRole::Metalness},
    {"/normalTexture", MapRole::Normal},
    {"/occlusionTexture", MapRole::Occlusion},
    {"/emissiveTexture", MapRole::Emissive},
    {"/extensions/KHR_materials_pbrSpecularGlossiness/diffuseTexture", MapRole::Diffuse},
    {"/extensions/KHR_materials_pbrSpecularGlossiness/diffuseTexture", MapRole::Opacity},
    {"/extensions/KHR_materials_pbrSpecularGlossiness/specularGlossinessTexture", MapRole::Specular},
    {"/extensions/KHR_materials_pbrSpecularGlossiness/specularGlossinessTexture", MapRole::Glossiness}};

bool pointsIntoLobe(std::string_view pointer, std::optional<Lobe> lobe, std::string_view key) {
    return lobe && pointer == fmt::format("/extensions/{}/{}", infoOf(*lobe).extension, key);
}

const Parameter* parameterAt(std::string_view pointer) {
    if (const std::optional<std::string_view> key = lookUp(kParameterPointers, pointer)) {
        return findParameter(*key);
    }
    const std::span<const Parameter> all = materialParameters();
    return findIf(all, [&](const Parameter& one) { return pointsIntoLobe(pointer, one.lobe, one.gltfName); });
}

/// An unlit material has nothing but its base colour.
MaterialValue parameterValue(const Parameter& parameter, float most) {
    return {parameter.isColor() ? 3U : 1U, [&parameter, most](Material& material, Numbers numbers) {
                const vec3 value =
                    parameter.isColor() ? vec3(numbers[0], numbers[1], numbers[2]) : vec3(numbers[0]);
                if (!material.isUnlit) {
                    parameter.set(material, glm::clamp(value, parameter.min, most));
                }
            }};
}

void setBaseColor(Material& material, Numbers numbers) {
    const vec4 color = glm::clamp(vec4(numbers[0], numbers[1], numbers[2], numbers[3]), 0.0F, 1.0F);
    material.color = color;
    material.opacity = material.alphaMode == AlphaMode::Opaque ? 1 : color.a;
}

/// A normal map's scale, or an occlusion map's strength.
std::optional<MaterialValue> mapValueAt(std::string_view pointer) {
    const size_t slash = std::min(pointer.rfind('/'), pointer.size());
    const std::string_view key = pointer.substr(slash);
    for (const MapRole role : mapRolesAt(pointer.substr(0, slash))) {
        if (key == "/scale" && infoOf(role).content == MapContent::Normal) {
            return MaterialValue{1, [role](Material& material, Numbers numbers) {
                                     material.maps[role].slopeScale = glm::clamp(numbers[0], -1e3F, 1e3F);
                                 }};
        }
        if (key == "/strength" && role == MapRole::Occlusion) {
            return MaterialValue{1, [role](Material& material, Numbers numbers) {
                                     material.maps[role].strength = glm::clamp(numbers[0], 0.0F, 1.0F);
                                 }};
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<MaterialValue> materialValueAt(std::string_view pointer) {
    if (pointer == "/pbrMetallicRoughness/baseColorFactor" ||
        pointer == "/extensions/KHR_materials_pbrSpecularGlossiness/diffuseFactor") {
        return MaterialValue{4, setBaseColor};
    }
    if (pointer == "/alphaCutoff") {
        return MaterialValue{1,
                             [](Material& material, Numbers numbers) { material.alphaCutoff = numbers[0]; }};
    }
    if (pointer == "/emissiveFactor") {
        return parameterValue(*findParameter("emissive"), 1e6F);
    }
    const Parameter* parameter = parameterAt(pointer);
    return parameter != nullptr ? parameterValue(*parameter, parameter->max) : mapValueAt(pointer);
}

std::vector<MapRole> mapRolesAt(std::string_view pointer) {
    std::vector<MapRole> roles;
    for (const auto& [place, role] : kMapPointers) {
        if (place == pointer) {
            roles.push_back(role);
        }
    }
    for (const MapRoleInfo& info : kMapRoles) {
        if (pointsIntoLobe(pointer, info.lobe, info.gltfName)) {
            roles.push_back(info.role);
        }
    }
    return roles;
}

} // namespace shadelab::gltf
