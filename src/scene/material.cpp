#include "scene/material.h"

namespace shadelab {

std::string_view mtlKeyword(MapSlot slot) {
    constexpr std::array<std::string_view, kMapSlots.size()> kKeywords = {"map_Kd"};
    return kKeywords[static_cast<size_t>(slot)];
}

ColorSpace colorSpace(MapSlot slot) {
    return slot == MapSlot::Diffuse ? ColorSpace::Srgb : ColorSpace::Linear;
}

Material presetMaterial(MaterialPreset preset) {
    switch (preset) {
        case MaterialPreset::Clay:
            return {.name = "clay", .diffuse = {0.72F, 0.42F, 0.29F}, .roughness = 0.9F};
        case MaterialPreset::Plastic:
            return {.name = "plastic",
                    .diffuse = {0.62F, 0.04F, 0.03F},
                    .specular = vec3(0.6F),
                    .shininess = 120,
                    .roughness = 0.3F,
                    .metalness = 0.0F};
        case MaterialPreset::Gold:
            return {.name = "gold",
                    .diffuse = {0.55F, 0.33F, 0.06F},
                    .specular = {1.0F, 0.77F, 0.34F},
                    .shininess = 60,
                    .roughness = 0.35F};
        case MaterialPreset::Chrome:
            return {.name = "chrome",
                    .diffuse = {0.2F, 0.21F, 0.23F},
                    .specular = vec3(0.9F),
                    .shininess = 300,
                    .roughness = 0.15F};
        case MaterialPreset::Glass:
            return {.name = "glass",
                    .diffuse = {0.35F, 0.55F, 0.6F},
                    .specular = vec3(1),
                    .shininess = 500,
                    .roughness = 0.1F,
                    .metalness = 0.0F,
                    .opacity = 0.2F};
        case MaterialPreset::File: break;
    }
    return {.name = "default",
            .diffuse = {0.42F, 0.47F, 0.55F},
            .specular = vec3(0.4F),
            .shininess = 48,
            .roughness = 0.35F,
            .metalness = 0.0F};
}

} // namespace shadelab
