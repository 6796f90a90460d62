#include "scene/material.h"

namespace shadelab {

AlphaMode inferAlphaMode(const Material& material) {
    const TextureMap& map = material.maps[MapRole::Opacity];
    if (material.opacity < 1 || (map && !map.texture->isCutOut())) {
        return AlphaMode::Blend;
    }
    return map ? AlphaMode::Mask : AlphaMode::Opaque;
}

// Several exporters write illum 4 or 7 for every material, so glass must also be see-through and bend light.
MaterialType inferType(const Material& material) {
    const std::optional<int>& illum = material.stated.illum;
    if ((!illum || *illum > 2) && material.opacity < 1 && material.stated.ior && material.ior > 1) {
        return MaterialType::Glass;
    }
    const int number = illum.value_or(0);
    return number == 3 || number == 5 ? MaterialType::Mirror : MaterialType::Standard;
}

void letMapShow(Material& material, MapRole role) {
    const auto raise = [](vec3& color) { color = color == vec3(0) ? vec3(1) : color; };
    switch (role) {
        case MapRole::Diffuse: raise(material.diffuse); break;
        case MapRole::Specular: raise(material.specular); break;
        case MapRole::Emissive: raise(material.emission); break;
        case MapRole::Roughness:
            material.roughness = material.roughness.value_or(0) > 0 ? material.roughness : 1.0F;
            break;
        case MapRole::Metalness:
            material.metalness = material.metalness.value_or(0) > 0 ? material.metalness : 1.0F;
            break;
        default: break;
    }
}

Material presetMaterial(MaterialPreset preset) {
    switch (preset) {
        case MaterialPreset::Clay: return {.name = "clay", .diffuse = {0.6F, 0.3F, 0.19F}, .roughness = 0.9F};
        case MaterialPreset::Plastic:
            return {.name = "plastic",
                    .diffuse = {0.5F, 0.02F, 0.015F},
                    .specular = vec3(0.7F),
                    .shininess = 120,
                    .roughness = 0.3F,
                    .metalness = 0.0F};
        case MaterialPreset::Gold:
            return {.name = "gold",
                    .diffuse = {0.2F, 0.1F, 0.012F},
                    .specular = {0.8F, 0.5F, 0.14F},
                    .shininess = 90,
                    .roughness = 0.28F,
                    .type = MaterialType::Mirror};
        case MaterialPreset::Chrome:
            return {.name = "chrome",
                    .diffuse = vec3(0.04F),
                    .specular = vec3(0.85F),
                    .shininess = 400,
                    .roughness = 0.08F,
                    .type = MaterialType::Mirror};
        case MaterialPreset::Glass:
            return {.name = "glass",
                    .diffuse = {0.3F, 0.55F, 0.6F},
                    .specular = vec3(1),
                    .shininess = 600,
                    .roughness = 0.08F,
                    .metalness = 0.0F,
                    .opacity = 0.1F,
                    .type = MaterialType::Glass,
                    .alphaMode = AlphaMode::Blend};
        case MaterialPreset::File: break;
    }
    return {.name = "default",
            .diffuse = {0.26F, 0.33F, 0.44F},
            .specular = vec3(0.4F),
            .shininess = 48,
            .roughness = 0.35F,
            .metalness = 0.0F};
}

} // namespace shadelab
