#include "material/material.h"

namespace shadelab {

void letMapShow(Material& material, MapRole role) {
    const auto raise = [](std::optional<float>& value) { value = value.value_or(0) > 0 ? value : 1.0F; };
    const auto whiten = [](const vec3& color) { return color == vec3(0) ? vec3(1) : color; };
    switch (role) {
        case MapRole::Diffuse: material.color = whiten(material.color); break;
        case MapRole::Emissive: material.emission = whiten(material.emission); break;
        case MapRole::Specular:
            if (material.kind == MaterialKind::Classic || material.specular) {
                material.specular = whiten(material.specular.value_or(vec3(0)));
            }
            break;
        case MapRole::Roughness: raise(material.roughness); break;
        case MapRole::Metalness: raise(material.metallic); break;
        case MapRole::Transmission: raise(material.transmission); break;
        case MapRole::Glossiness: raise(material.glossiness); break;
        case MapRole::Thickness: raise(material.thickness); break;
        case MapRole::DiffuseTransmission: raise(material.diffuseTransmission); break;
        case MapRole::Anisotropy: raise(material.anisotropy); break;
        case MapRole::Iridescence: raise(material.iridescence); break;
        case MapRole::SheenColor: material.sheenColor = whiten(material.sheenColor.value_or(vec3(0))); break;
        case MapRole::SheenRoughness: raise(material.sheenRoughness); break;
        case MapRole::Clearcoat: raise(material.clearcoat); break;
        case MapRole::ClearcoatRoughness: raise(material.clearcoatRoughness); break;
        default: break;
    }
}

Material presetMaterial(MaterialPreset preset) {
    // clang-format off
    switch (preset) {
        case MaterialPreset::Clay:
            return {.name = "clay", .color = {0.6F, 0.3F, 0.19F}, .roughness = 0.9F};
        case MaterialPreset::Plastic:
            return {.name = "plastic", .color = {0.5F, 0.02F, 0.015F}, .roughness = 0.3F, .metallic = 0.0F,
                    .specular = vec3(0.7F), .shininess = 120.0F};
        case MaterialPreset::Gold:
            return {.name = "gold", .color = {0.2F, 0.1F, 0.012F}, .roughness = 0.28F,
                    .specular = vec3(0.8F, 0.5F, 0.14F), .shininess = 90.0F, .illum = kMirrorIllum};
        case MaterialPreset::Chrome:
            return {.name = "chrome", .color = vec3(0.04F), .roughness = 0.08F,
                    .specular = vec3(0.85F), .shininess = 400.0F, .illum = kMirrorIllum};
        case MaterialPreset::Glass:
            return {.name = "glass", .color = {0.3F, 0.55F, 0.6F}, .opacity = 0.1F, .ior = 1.5F, .roughness = 0.08F,
                    .metallic = 0.0F, .specular = vec3(1), .shininess = 600.0F, .illum = kGlassIllum};
        case MaterialPreset::File: break;
    }
    return {.name = "default", .color = {0.26F, 0.33F, 0.44F}, .roughness = 0.35F, .metallic = 0.0F,
            .specular = vec3(0.4F), .shininess = 48.0F};
    // clang-format on
}

} // namespace shadelab
