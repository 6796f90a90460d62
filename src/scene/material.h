#pragma once

#include "scene/texture.h"
#include "settings/techniques.h"

#include <optional>
#include <string>

namespace shadelab {

enum class Wrap { Repeat, Clamp, Mirror };

/// From a surface's uv to a texture's: scaled, then rotated, then offset.
struct UvTransform {
    vec2 scale{1};
    float rotation = 0; ///< Counter-clockwise, in radians.
    vec2 offset{0};

    mat2 rotationMatrix() const {
        return rotation == 0
                   ? mat2(1)
                   : mat2(std::cos(rotation), std::sin(rotation), -std::sin(rotation), std::cos(rotation));
    }
    vec2 applyToStep(const vec2& step) const { return rotationMatrix() * (step * scale); }
    vec2 apply(const vec2& uv) const { return applyToStep(uv) + offset; }
    bool operator==(const UvTransform&) const = default;
};

/// A texture and how it lies on a surface.
struct TextureMap {
    std::shared_ptr<const Texture> texture;
    Channel channel = Channel::Rgb; ///< A role that takes one number reads red from Rgb.
    int uvSet = 0; ///< 0 or 1. Heights, and the tangents of normal maps, always follow the first.
    UvTransform transform;
    std::array<Wrap, 2> wrap{Wrap::Repeat, Wrap::Repeat}; ///< Along u and v.
    float strength = 1;   ///< Scales the relief of a height or normal map, or an occlusion map's darkening.
    float slopeScale = 1; ///< Multiplies a normal map's x and y.

    explicit operator bool() const { return texture != nullptr; }
    /// The channel of its file that it reads, whether or not the texture has kept the others.
    Channel fileChannel() const {
        return texture && channel == Channel::Rgb ? texture->fileChannel() : channel;
    }
    bool operator==(const TextureMap&) const = default;
};

/// What the opacity, times its map, does.
enum class AlphaMode {
    Opaque, ///< Nothing.
    Mask,   ///< Cuts the surface away where it is below the cutoff.
    Blend,
};

/// How a surface reflects and refracts the scene and the environment, apart from its lighting model.
enum class MaterialType {
    Standard,
    Mirror, ///< Reflects them, by Ks.
    Glass,  ///< Where it is not opaque, reflects and refracts them by Fresnel's equations.
};

/// A material from any format. The comments give MTL's names. Colours are linear.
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
    /// Head on, of what is not metal, in a material that has a metalness.
    vec3 dielectricReflectance{0.04F};
    vec3 glassTint{1};              ///< Multiplies the light that crosses a surface of glass.
    bool isThin = false;            ///< Glass that is a sheet, and does not bend light.
    bool isPhysicallyBased = false; ///< Its author gave it a roughness or a metalness.
    AlphaMode alphaMode = AlphaMode::Opaque;
    float alphaCutoff = 0.5F;
    bool isDoubleSided = true; ///< Otherwise the camera does not see its back, which still blocks light.
    std::optional<Lighting> lighting; ///< Absent to follow the setting.
    ByRole<TextureMap> maps;

    /// What an MTL file said, where a later statement's meaning depends on it.
    struct Stated {
        bool diffuse = false;
        bool ior = false;
        std::optional<int> illum;
    };
    Stated stated;

    struct Origin {};
    /// Where several models of a file hold copies of one material, those share this.
    std::shared_ptr<const Origin> origin;
};

/// For a format that states none: what the opacity and the pixels of its map call for.
AlphaMode inferAlphaMode(const Material& material);

/// Mirror, glass or neither, by MTL's illum, Ni and d.
MaterialType inferType(const Material& material);

/// A map multiplies its value. This raises to 1 a value that is 0 or absent, and would hide the map.
void letMapShow(Material& material, MapRole role);

/// `File` gives the glossy material that stands in where a file has none.
Material presetMaterial(MaterialPreset preset);

} // namespace shadelab
