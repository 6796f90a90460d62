#pragma once

#include "render/shading/brdf.h"
#include "settings/material_edit.h"

namespace shadelab::test {

/// A white, physically based non-metal of roughness 0.5, after an edit.
inline Material physicalWith(std::string_view edit) {
    const Material white{
        .kind = MaterialKind::PhysicallyBased, .color = vec3(1), .roughness = 0.5F, .metallic = 0.0F};
    return withMaterialEdits(white, std::array{parseMaterialEdit(edit)});
}

/// That material facing +z, with its tangent along +x, and without energy compensation.
inline Brdf brdfWith(std::string_view edit, const vec3& v) {
    Settings settings;
    settings.lighting.energyCompensation = false;
    const Part part{.material = toShading(physicalWith(edit), Highlight::Layered),
                    .lighting = &lightingModel(Lighting::Ggx)};
    return Brdf::plain(part, settings, v);
}

} // namespace shadelab::test
