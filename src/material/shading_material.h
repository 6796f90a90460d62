#pragma once

#include "glsl/names_in_cpp.h"
#include "material/material.h"

namespace shadelab {

namespace shared {
#include "shared/material_values.glsl"
}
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
    float ior = 1.5F;
    vec3 glassTint{1};   ///< Multiplies the light that crosses a surface of glass.
    bool isThin = false; ///< Glass that is a sheet, and does not bend light.
    AlphaMode alphaMode = AlphaMode::Opaque;
    float alphaCutoff = 0.5F;
    bool isDoubleSided = true;
};

/// The kind of highlight that a lighting model has.
enum class Highlight { None, Classic, Microfacet };

/// The one conversion between the two kinds of material and the two kinds of lighting model.
ShadingMaterial toShading(const Material& material, Highlight highlight);

// Parts of that which need no lighting model.
MaterialType typeOf(const Material& material);
AlphaMode alphaModeOf(const Material& material);

/// One of the MaterialValues, and the map that multiplies it.
struct MappedValue {
    std::string_view name; ///< In the shaders.
    std::string_view uniform;
    MapRole role;
    vec3 MaterialValues::*color = nullptr; ///< One of these two is null.
    float MaterialValues::*number = nullptr;
};

/// The maps of a ShadingMaterial. Where there are too few samplers, the last are left out.
constexpr MapRole kRolesByImportance[] = {
    MapRole::Diffuse,   MapRole::Emissive,  MapRole::Opacity,   MapRole::Normal,   MapRole::Height,
    MapRole::Roughness, MapRole::Metalness, MapRole::Shininess, MapRole::Specular, MapRole::Occlusion};

constexpr MappedValue kMappedValues[] = {
    {"albedo", "uMaterial.albedo", MapRole::Diffuse, &MaterialValues::albedo},
    {"specular", "uMaterial.specular", MapRole::Specular, &MaterialValues::specular},
    {"emission", "uMaterial.emission", MapRole::Emissive, &MaterialValues::emission},
    {"shininess", "uMaterial.shininess", MapRole::Shininess, nullptr, &MaterialValues::shininess},
    {"roughness", "uMaterial.roughness", MapRole::Roughness, nullptr, &MaterialValues::roughness},
    {"metalness", "uMaterial.metalness", MapRole::Metalness, nullptr, &MaterialValues::metalness},
    {"opacity", "uMaterial.opacity", MapRole::Opacity, nullptr, &MaterialValues::opacity},
    {"occlusion", "uMaterial.occlusion", MapRole::Occlusion, nullptr, &MaterialValues::occlusion},
};

} // namespace shadelab
