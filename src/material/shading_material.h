#pragma once

#include "glsl/names_in_cpp.h"
#include "material/material.h"

#include <variant>

namespace shadelab {

namespace shared {
#include "shared/material_values.glsl"
} // namespace shared
using shared::MaterialValues;

/// How a surface reflects and refracts the scene and the environment, apart from its lighting model.
enum class MaterialType {
    Standard,
    Mirror, ///< Reflects them, by its specular colour.
    Glass,  ///< Where it is not opaque, reflects and refracts them by Fresnel's equations.
};

/// What an engine needs of a material, whatever terms it was authored in.
struct ShadingMaterial {
    std::string name;
    MaterialValues values{}; ///< Before any map.
    ByRole<TextureMap> maps; ///< Only those that change something.
    vec3 ambient{1};
    MaterialType type = MaterialType::Standard;
    Lobes lobes;         ///< Those that shading must add to its lighting model.
    vec3 glassTint{1};   ///< Multiplies the light that crosses a surface of glass.
    bool isThin = false; ///< Glass that is a sheet, and does not bend light.
    AlphaMode alphaMode = AlphaMode::Opaque;
    float alphaCutoff = 0.5F;
    bool isDoubleSided = true;

    /// True for a map on which it depends how much light the surface blocks.
    bool letsLightBy(MapRole role) const {
        return role == MapRole::Opacity || role == MapRole::Transmission ||
               (role == MapRole::Metalness && lobes.has(Lobe::Transmission));
    }
};

/// True if they differ in nothing but their names.
bool looksAlike(const ShadingMaterial& a, const ShadingMaterial& b);

/// The kind of highlight that a lighting model has.
enum class Highlight {
    None,
    Classic,
    Microfacet,
    Layered,          ///< Microfacets with all of glTF's lobes.
    LayeredButBlended ///< The same for an engine that can show glass only by blending it.
};

/// The one conversion between the two kinds of material and the two kinds of lighting model.
ShadingMaterial toShading(const Material& material, Highlight highlight);

// Parts of that which need no lighting model.
MaterialType typeOf(const Material& material);
AlphaMode alphaModeOf(const Material& material);

/// One of the MaterialValues, and any map that multiplies it.
struct MappedValue {
    std::string_view name; ///< In the shaders.
    std::string_view uniform;
    std::optional<MapRole> role;
    std::variant<vec3 MaterialValues::*, float MaterialValues::*> member;

    bool isColor() const { return member.index() == 0; }
    /// A direction cannot be multiplied, so its map replaces it.
    bool isReplacedByMap() const { return role == MapRole::Anisotropy; }
    /// A number fills all three.
    vec3 in(const MaterialValues& values) const {
        return isColor() ? values.*std::get<0>(member) : vec3(values.*std::get<1>(member));
    }
    void set(MaterialValues& values, const vec3& value) const {
        isColor() ? void(values.*std::get<0>(member) = value) : void(values.*std::get<1>(member) = value.x);
    }
};

#define VALUE(name, role)                                                                                    \
    MappedValue {                                                                                            \
#name, "uMaterial." #name, role, &MaterialValues::name                                               \
    }
inline constexpr std::array kMappedValues = {
    VALUE(albedo, MapRole::Diffuse),
    VALUE(specular, MapRole::Specular),
    VALUE(emission, MapRole::Emissive),
    VALUE(shininess, MapRole::Shininess),
    VALUE(roughness, MapRole::Roughness),
    VALUE(metalness, MapRole::Metalness),
    VALUE(opacity, MapRole::Opacity),
    VALUE(occlusion, MapRole::Occlusion),
    VALUE(specularStrength, MapRole::SpecularStrength),
    VALUE(leastGrazing, std::nullopt),
    VALUE(ior, std::nullopt),
    VALUE(transmission, MapRole::Transmission),
    VALUE(thickness, MapRole::Thickness),
    VALUE(absorption, std::nullopt),
    VALUE(dispersion, std::nullopt),
    VALUE(diffuseTransmission, MapRole::DiffuseTransmission),
    VALUE(diffuseTransmissionColor, MapRole::DiffuseTransmissionColor),
    VALUE(anisotropy, std::nullopt),
    VALUE(anisotropyRotation, std::nullopt),
    VALUE(anisotropyTexel, MapRole::Anisotropy),
    VALUE(iridescence, MapRole::Iridescence),
    VALUE(iridescenceIor, std::nullopt),
    VALUE(iridescenceThickness, MapRole::IridescenceThickness),
    VALUE(sheenColor, MapRole::SheenColor),
    VALUE(sheenRoughness, MapRole::SheenRoughness),
    VALUE(clearcoat, MapRole::Clearcoat),
    VALUE(clearcoatRoughness, MapRole::ClearcoatRoughness),
};
#undef VALUE

} // namespace shadelab
