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
    Occlusion
};

struct MapRoleInfo {
    MapRole role;
    std::string_view name;       ///< "diffuse".
    std::string_view mtlKeyword; ///< "map_Kd".
};

constexpr std::array<MapRoleInfo, 10> kMapRoles = {{
    {MapRole::Diffuse, "diffuse", "map_Kd"},
    {MapRole::Specular, "specular", "map_Ks"},
    {MapRole::Shininess, "shininess", "map_Ns"},
    {MapRole::Emissive, "emissive", "map_Ke"},
    {MapRole::Opacity, "opacity", "map_d"},
    {MapRole::Normal, "normal", "norm"},
    {MapRole::Height, "height", "disp"},
    {MapRole::Roughness, "roughness", "map_Pr"},
    {MapRole::Metalness, "metalness", "map_Pm"},
    {MapRole::Occlusion, "occlusion", "occlusion"},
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
