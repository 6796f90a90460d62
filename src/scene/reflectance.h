#pragma once

#include "scene/settings.h"

namespace shadelab {

/// What a lighting model takes from a material's highlight. MTL has one set of numbers for the classic
/// models and one for the microfacet models, and files seldom give both.
struct Reflectance {
    vec3 specular{0};    ///< Ks; for the microfacet models, the reflectance head on.
    float metalness = 0; ///< How far the albedo takes the place of `specular`. 0 for the classic models.
    float shininess = 0; ///< Ns.
    float alpha = 1;     ///< The microfacets' slope.
    float grazing = 0;   ///< The reflectance at a grazing angle.
};

inline bool isMicrofacet(Lighting lighting) {
    return lighting == Lighting::CookTorrance || lighting == Lighting::Ggx;
}

Reflectance reflectanceOf(const Material& material, Lighting lighting);

} // namespace shadelab
