#pragma once

#include "material/texture.h"

#include <optional>
#include <string>

namespace shadelab {

enum class Wrap { Repeat, Clamp, Mirror };

/// Which mipmaps a shrunken texture is read from: none, the one that suits best, or a blend of two.
enum class Mipmaps { None, Nearest, Linear };

/// How texels are combined, in the terms of OpenGL's samplers. The default is trilinear.
struct Filtering {
    bool magnifiesNearest = false;
    bool minifiesNearest = false;
    Mipmaps mipmaps = Mipmaps::Linear;

    bool operator==(const Filtering&) const = default;
};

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
    size_t uvSet = 0; ///< The first stands in for one that the mesh lacks, and heights always follow it.
    UvTransform transform;
    std::array<Wrap, 2> wrap{Wrap::Repeat, Wrap::Repeat}; ///< Along u and v.
    Filtering filtering;  ///< As its author chose it; `texture-filter` may choose another.
    float strength = 1;   ///< Scales the relief of a height or normal map, or an occlusion map's darkening.
    float slopeScale = 1; ///< Multiplies a normal map's x and y.
    vec2 range{0, 1};     ///< The values that black and white stand for.

    explicit operator bool() const { return texture != nullptr; }
    /// The channel of its file that it reads, whether or not the texture has kept the others.
    Channel fileChannel() const {
        return texture && channel == Channel::Rgb ? texture->fileChannel() : channel;
    }
    vec3 channelOf(const vec4& texel) const {
        switch (channel) {
            case Channel::Red: return vec3(texel.r);
            case Channel::Green: return vec3(texel.g);
            case Channel::Blue: return vec3(texel.b);
            case Channel::Alpha: return vec3(texel.a);
            case Channel::Rgb: break;
        }
        return texel;
    }
    vec3 inRange(const vec3& share) const { return range.x + (range.y - range.x) * share; }
    /// The value that it gives where its texture has this colour.
    vec3 valueOf(const vec4& texel) const { return inRange(channelOf(texel)); }
    /// 1 if it has no texture.
    vec3 mean() const { return texture ? valueOf(texture->mean()) : vec3(1); }
    bool operator==(const TextureMap&) const = default;
};

/// What the opacity, times its map, does.
enum class AlphaMode {
    Opaque, ///< Nothing.
    Mask,   ///< Cuts the surface away where it is below the cutoff.
    Blend,
};

/// Whose terms a material was authored in.
enum class MaterialKind {
    Classic,         ///< MTL's.
    PhysicallyBased, ///< glTF's.
};

/// A material as it was authored: it holds no value that follows from its others, and what the author left
/// out is absent. parameters.cpp describes each value, and toShading() derives what engines need.
struct Material {
    std::string name;
    MaterialKind kind = MaterialKind::Classic;

    vec3 color{0.8F};
    vec3 emission{0};
    float opacity = 1;
    std::optional<float> ior;
    std::optional<float> roughness;
    std::optional<float> metallic;

    std::optional<vec3> ambient;
    std::optional<vec3> specular;
    std::optional<float> shininess;
    std::optional<float> illum;

    std::optional<float> emissiveStrength;
    std::optional<float> specularFactor;
    std::optional<vec3> specularColor;
    std::optional<float> glossiness;
    std::optional<float> transmission;
    std::optional<float> thickness;
    std::optional<vec3> attenuationColor;
    std::optional<float> attenuationDistance;
    std::optional<float> dispersion;
    std::optional<float> diffuseTransmission;
    std::optional<vec3> diffuseTransmissionColor;
    std::optional<float> anisotropy;
    std::optional<float> anisotropyRotation;
    std::optional<float> iridescence;
    std::optional<float> iridescenceIor;
    std::optional<float> iridescenceThicknessMin;
    std::optional<float> iridescenceThicknessMax;
    std::optional<vec3> sheenColor;
    std::optional<float> sheenRoughness;
    std::optional<float> clearcoat;
    std::optional<float> clearcoatRoughness;

    std::optional<AlphaMode> alphaMode; ///< Where it is absent, the opacity and its map decide.
    float alphaCutoff = 0.5F;
    bool isDoubleSided = true; ///< Otherwise the camera does not see its back, which still blocks light.
    bool isUnlit = false;
    bool hasStatedColor = false; ///< Otherwise a colour map that it is given replaces its colour.
    /// A classic one that was given Pr or Pm. A preset has both kinds of values, and is still lit as classic.
    bool hasPbrExtension = false;
    ByRole<TextureMap> maps;

    struct Origin {};
    /// Where several models of a file hold copies of one material, those share this.
    std::shared_ptr<const Origin> origin;

    bool operator==(const Material&) const = default;
    bool isAllMetal() const { return metallic == 1 && !maps[MapRole::Metalness]; }
    bool isPhysicallyBased() const { return kind == MaterialKind::PhysicallyBased || hasPbrExtension; }
};

/// A map multiplies its value. This raises to 1 a value that is 0 or absent, and would hide the map.
void letMapShow(Material& material, MapRole role);

enum class MaterialPreset { File, Clay, Plastic, Gold, Chrome, Glass };

/// `File` gives the glossy material that stands in where a file has none.
Material presetMaterial(MaterialPreset preset);

// Values of MTL's illum.
constexpr float kMirrorIllum = 3;
constexpr float kGlassIllum = 7;

} // namespace shadelab
