#pragma once

#include <array>
#include <string_view>

namespace shadelab {

/// What a map is for.
enum class MapRole {
    Diffuse,
    Specular,
    Shininess,
    Emissive,
    Opacity,
    Normal,
    Height,
    Roughness,
    Metalness,
    Occlusion,
    Transmission,
    Glossiness
};

struct MapRoleInfo {
    MapRole role;
    std::string_view name;
    std::string_view label;
    std::string_view mtlKeyword; ///< Empty where MTL has no statement for it.
    std::string_view gltfKey;    ///< As edit-material takes it.
};

constexpr std::array<MapRoleInfo, 12> kMapRoles = {{
    {MapRole::Diffuse, "diffuse", "Colour", "map_Kd", "base-color-map"},
    {MapRole::Specular, "specular", "Specular", "map_Ks", "specular-map"},
    {MapRole::Shininess, "shininess", "Shininess", "map_Ns", "shininess-map"},
    {MapRole::Emissive, "emissive", "Emissive", "map_Ke", "emissive-map"},
    {MapRole::Opacity, "opacity", "Opacity", "map_d", "alpha-map"},
    {MapRole::Normal, "normal", "Normal", "norm", "normal-map"},
    {MapRole::Height, "height", "Height", "disp", "height-map"},
    {MapRole::Roughness, "roughness", "Roughness", "map_Pr", "roughness-map"},
    {MapRole::Metalness, "metalness", "Metallic", "map_Pm", "metallic-map"},
    {MapRole::Occlusion, "occlusion", "Occlusion", "", "occlusion"},
    {MapRole::Transmission, "transmission", "Transmission", "", "transmission-map"},
    {MapRole::Glossiness, "glossiness", "Glossiness", "", "glossiness-map"},
}};

constexpr const MapRoleInfo& infoOf(MapRole role) {
    return kMapRoles[static_cast<size_t>(role)];
}

/// One value for each role.
template <typename Value>
struct ByRole : std::array<Value, kMapRoles.size()> {
    Value& operator[](MapRole role) { return this->at(static_cast<size_t>(role)); }
    const Value& operator[](MapRole role) const { return this->at(static_cast<size_t>(role)); }
};

} // namespace shadelab
