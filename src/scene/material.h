#pragma once

#include "base/files.h"
#include "image/image.h"

#include <array>
#include <memory>
#include <optional>

namespace shadelab {

/// A decoded image file, shared by every material that names it.
struct Texture {
    fs::path path;
    Image image;
};

enum class MapSlot { Diffuse };
constexpr std::array kMapSlots = {MapSlot::Diffuse};

/// A texture and how it lies on a surface: it is read at uv * scale + offset.
struct TextureMap {
    std::shared_ptr<const Texture> texture;
    vec2 scale{1};
    vec2 offset{0};
    bool clamp = false;

    explicit operator bool() const { return texture != nullptr; }
};

/// The quantities of an MTL material. Colours are linear.
struct Material {
    std::string name;
    vec3 ambient{1};                ///< Ka
    vec3 diffuse{0.8F};             ///< Kd
    vec3 specular{0};               ///< Ks
    vec3 emission{0};               ///< Ke
    float shininess = 32;           ///< Ns
    std::optional<float> roughness; ///< Pr
    std::optional<float> metalness; ///< Pm
    float opacity = 1;              ///< d
    float ior = 1.5F;               ///< Ni
    std::array<TextureMap, kMapSlots.size()> maps;

    TextureMap& map(MapSlot slot) { return maps[static_cast<size_t>(slot)]; }
    const TextureMap& map(MapSlot slot) const { return maps[static_cast<size_t>(slot)]; }
};

/// The MTL statement that names a map: "map_Kd".
std::string_view mtlKeyword(MapSlot slot);

ColorSpace colorSpace(MapSlot slot);

enum class MaterialPreset { File, Clay, Plastic, Gold, Chrome, Glass };

/// `File` gives the glossy material that stands in where a file has none.
Material presetMaterial(MaterialPreset preset);

} // namespace shadelab
