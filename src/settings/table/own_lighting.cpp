#include "settings/table/groups.h"

namespace shadelab::table {

// clang-format off
SettingGroup ownLighting() {
    return {"Your own lighting model", {
        {"brdf", "File", "A .brdf file, or one that comes with shadelab. It also sets lighting to brdf.",
         field::BrdfFile{FIELD(lighting.brdf)},
         Kind::Subject, Affects::Surfaces},
        {"brdf-param", "Parameters",
         "Sets a parameter of that file: a number, a colour as r,g,b, or on or off.",
         mapOf<parseBrdfParams, formatBrdfParams>(FIELD(lighting.brdfParams),
                                                  {"parameter", "NAME=VALUE", 1000}),
         Kind::Subject, Affects::Surfaces},
    }, Page::None};
}

} // namespace shadelab::table

std::span<const shadelab::Choice> shadelab::builtInBrdfs() {
    static constexpr Choice kChoices[] = {
        {"template", "Template", "A matte base under a highlight, with notes on how to write your own."},
        {"ward", "Ward", "An oval highlight, as on brushed metal (1992)."},
        {"ashikhmin-shirley", "Ashikhmin-Shirley",
         "An oval highlight over a base that dims as it brightens (2000)."},
        {"lafortune", "Lafortune",
         "Phong's lobe, leant past the mirror direction or back at the light (1997)."},
        {"burley", "Burley diffuse",
         "A matte surface whose edges darken if it is smooth and brighten if it is rough (2012)."},
        {"sheen", "Sheen", "The bright rim of velvet and other cloth (Estevez and Kulla 2017)."}};
    return kChoices;
}
// clang-format on
