#pragma once

#include "material/lobe.h"

#include <optional>

namespace shadelab {

/// What a map takes from its texture, so that one texture can serve several roles.
enum class Channel { Rgb, Red, Green, Blue, Alpha };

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
    Glossiness,
    SpecularStrength,
    Thickness,
    DiffuseTransmission,
    DiffuseTransmissionColor,
    Anisotropy,
    Iridescence,
    IridescenceThickness,
    SheenColor,
    SheenRoughness,
    Clearcoat,
    ClearcoatRoughness,
    ClearcoatNormal
};

/// What a map's texels stand for.
enum class MapContent { Color, Number, Normal, Direction };

struct MapRoleInfo {
    MapRole role;
    std::string_view name;
    std::string_view label;
    std::string_view mtlKeyword; ///< Empty where MTL has no statement for it.
    std::string_view gltfKey;    ///< As edit-material takes it.
    MapContent content = MapContent::Number;
    std::optional<Lobe> lobe;
    std::string_view gltfName;          ///< Its key in that lobe's extension,
    Channel gltfChannel = Channel::Rgb; ///< and the channel that the extension reads.
};

// clang-format off
constexpr std::array<MapRoleInfo, 24> kMapRoles = {{
    {MapRole::Diffuse, "diffuse", "Colour", "map_Kd", "base-color-map", MapContent::Color},
    {MapRole::Specular, "specular", "Specular", "map_Ks", "specular-map", MapContent::Color,
     Lobe::Specular, "specularColorTexture"},
    {MapRole::Shininess, "shininess", "Shininess", "map_Ns", "shininess-map"},
    {MapRole::Emissive, "emissive", "Emissive", "map_Ke", "emissive-map", MapContent::Color},
    {MapRole::Opacity, "opacity", "Opacity", "map_d", "alpha-map"},
    {MapRole::Normal, "normal", "Normal", "norm", "normal-map", MapContent::Normal},
    {MapRole::Height, "height", "Height", "disp", "height-map"},
    {MapRole::Roughness, "roughness", "Roughness", "map_Pr", "roughness-map"},
    {MapRole::Metalness, "metalness", "Metallic", "map_Pm", "metallic-map"},
    {MapRole::Occlusion, "occlusion", "Occlusion", "", "occlusion"},
    {MapRole::Transmission, "transmission", "Transmission", "", "transmission-map", MapContent::Number,
     Lobe::Transmission, "transmissionTexture", Channel::Red},
    {MapRole::Glossiness, "glossiness", "Glossiness", "", "glossiness-map"},
    {MapRole::SpecularStrength, "specular_strength", "Specular strength", "", "specular-strength-map", MapContent::Number,
     Lobe::Specular, "specularTexture", Channel::Alpha},
    {MapRole::Thickness, "thickness", "Thickness", "", "thickness-map", MapContent::Number,
     Lobe::Volume, "thicknessTexture", Channel::Green},
    {MapRole::DiffuseTransmission, "diffuse_transmission", "Translucency", "", "diffuse-transmission-map",
     MapContent::Number, Lobe::DiffuseTransmission, "diffuseTransmissionTexture", Channel::Alpha},
    {MapRole::DiffuseTransmissionColor, "diffuse_transmission_color", "Backlit colour", "", "diffuse-transmission-color-map",
     MapContent::Color, Lobe::DiffuseTransmission, "diffuseTransmissionColorTexture"},
    {MapRole::Anisotropy, "anisotropy", "Anisotropy", "", "anisotropy-map", MapContent::Direction,
     Lobe::Anisotropy, "anisotropyTexture"},
    {MapRole::Iridescence, "iridescence", "Iridescence", "", "iridescence-map", MapContent::Number,
     Lobe::Iridescence, "iridescenceTexture", Channel::Red},
    {MapRole::IridescenceThickness, "iridescence_thickness", "Film thickness", "", "iridescence-thickness-map",
     MapContent::Number, Lobe::Iridescence, "iridescenceThicknessTexture", Channel::Green},
    {MapRole::SheenColor, "sheen_color", "Sheen", "", "sheen-color-map", MapContent::Color,
     Lobe::Sheen, "sheenColorTexture"},
    {MapRole::SheenRoughness, "sheen_roughness", "Sheen roughness", "", "sheen-roughness-map", MapContent::Number,
     Lobe::Sheen, "sheenRoughnessTexture", Channel::Alpha},
    {MapRole::Clearcoat, "clearcoat", "Clearcoat", "", "clearcoat-map", MapContent::Number,
     Lobe::Clearcoat, "clearcoatTexture", Channel::Red},
    {MapRole::ClearcoatRoughness, "clearcoat_roughness", "Coat roughness", "", "clearcoat-roughness-map", MapContent::Number,
     Lobe::Clearcoat, "clearcoatRoughnessTexture", Channel::Green},
    {MapRole::ClearcoatNormal, "clearcoat_normal", "Coat normal", "", "clearcoat-normal-map", MapContent::Normal,
     Lobe::Clearcoat, "clearcoatNormalTexture"},
}};
// clang-format on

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
