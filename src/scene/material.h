#pragma once

#include "scene/texture.h"
#include "settings/catalogs.h"
#include "settings/techniques.h"

#include <optional>
#include <string>

namespace shadelab {

/// A texture and how it lies on a surface: it is read at uv * scale + offset.
struct TextureMap {
    std::shared_ptr<const Texture> texture;
    vec2 scale{1};
    vec2 offset{0};
    float strength = 1; ///< -bm: scales the relief of a height or normal map.
    bool clamp = false;

    explicit operator bool() const { return texture != nullptr; }
    bool operator==(const TextureMap&) const = default;
};

/// What a surface does with its surroundings, besides what the lighting model does with the lights.
enum class MaterialType {
    Standard,
    Mirror, ///< Reflects them, by Ks.
    Glass,  ///< Where it is not opaque, reflects and refracts them by Fresnel's equations.
};

/// The quantities of an MTL material. Colours are linear.
struct Material {
    std::string name;
    vec3 ambient{1};                            ///< Ka
    vec3 diffuse{0.8F};                         ///< Kd
    vec3 specular{0};                           ///< Ks
    vec3 emission{0};                           ///< Ke
    float shininess = 32;                       ///< Ns
    std::optional<float> roughness;             ///< Pr
    std::optional<float> metalness;             ///< Pm
    float opacity = 1;                          ///< d
    float ior = 1.5F;                           ///< Ni
    MaterialType type = MaterialType::Standard; ///< From illum.
    std::optional<LightingId> lighting;         ///< Absent to follow the setting.
    ByRole<TextureMap> maps;
};

/// A map multiplies its value. This raises to 1 a value that is 0 or absent, and would hide the map.
void letMapShow(Material& material, MapRole role);

/// `File` gives the glossy material that stands in where a file has none.
Material presetMaterial(MaterialPreset preset);

} // namespace shadelab
