#pragma once

#include "material/shading_material.h"

namespace shadelab {

/// A material as a textbook's shader takes it, before any map.
struct ClassicTerms {
    vec3 ka;
    vec3 kd;
    vec3 ks;
    float ns;
};

inline ClassicTerms classicTermsOf(const ShadingMaterial& material) {
    return {material.ambient, material.values.albedo, material.values.specular, material.values.shininess};
}

} // namespace shadelab
