#include "settings/table/groups.h"

namespace shadelab::table {

// clang-format off
SettingGroup ownShader() {
    return {"Your own shader", {
        {"shader", "Shader",
         "A .frag or .vert file that draws every surface, with its namesake of the other kind if there is one.",
         field::Shader{FIELD(shader.source)},
         Kind::Technique, Affects::Shapes, Feature::UserShaders, unless::shaded},
        {"shader-param", "Uniforms",
         "Sets a uniform of that shader: a number, several between commas, or on or off.",
         mapOf<parseShaderParams, formatShaderParams>(FIELD(shader.params), {"uniform", "NAME=VALUE", 1000}),
         Kind::Technique, Affects::Shapes, Feature::UserShaders, unless::shaded},
    }, Page::None};
}
// clang-format on

} // namespace shadelab::table

bool shadelab::isLeftToShader(const Setting& setting) {
    constexpr std::string_view kKeys[] = {"shading",
                                          "lighting",
                                          "relief",
                                          "relief-depth",
                                          "self-shadow",
                                          "normal-y",
                                          "normalized-specular",
                                          "energy-compensation",
                                          "mapping",
                                          "interpolation",
                                          "transparency",
                                          "visibility",
                                          "depth-bits",
                                          "depth-encoding",
                                          "fog",
                                          "fog-density",
                                          "reflectivity",
                                          "shadow-fit"};
    return contains(kKeys, setting.key) || setting.key.starts_with("lobe-") ||
           setting.needs == Feature::IndirectLight || setting.needs == Feature::Pipelines ||
           setting.needs == Feature::ReflectionMaps;
}
