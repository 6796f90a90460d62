#pragma once

// The shared shaders of lighting, compiled as C++.

#include "material/shading_material.h"

namespace shadelab {

class EnergyTable;

namespace shared {

using EnergyTableRef = const EnergyTable*;

// GLSL builds a struct with parentheses, and C++ with braces.
#define Chart(...) (Chart{__VA_ARGS__})
#define FacetReflectance(...) (FacetReflectance{__VA_ARGS__})
#define LayerAlbedos(...) (LayerAlbedos{__VA_ARGS__})
#define LobeLight(...) (LobeLight{__VA_ARGS__})
#define Incidence(...) (Incidence{__VA_ARGS__})
#define Reflection(...) (Reflection{__VA_ARGS__})
#define SpecularLobe(...) (SpecularLobe{__VA_ARGS__})
#define WideHighlight(...) (WideHighlight{__VA_ARGS__})

// The unused parameters of a lighting model keep their names in GLSL.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-parameter"

// clang-format off
#include "lib/lighting/microfacet.glsl"
#include "shared/brdf_input.glsl"
#include "shared/light.glsl"
#include "shared/lobe_sampling.glsl"
#include "shared/mapping.glsl"
#include "shared/solid.glsl"
#include "shared/surface_color.glsl"
#include "shared/transmission.glsl"
#include "shared/wide_highlight.glsl"

// Each model gives its three functions the same names.
namespace unlit {
#include "lib/lighting/unlit.glsl"
}
namespace lambert {
#include "lib/lighting/lambert.glsl"
}
namespace phong {
#include "lib/lighting/phong.glsl"
}
namespace blinn {
#include "lib/lighting/blinn.glsl"
}
namespace cook_torrance {
#include "lib/lighting/cook-torrance.glsl"
}
namespace ggx {
#include "lib/lighting/ggx.glsl"
}
namespace toon {
#include "lib/lighting/toon.glsl"
}
namespace oren_nayar {
#include "lib/lighting/oren-nayar.glsl"
}
// clang-format on

#pragma GCC diagnostic pop
#undef Chart
#undef FacetReflectance
#undef LayerAlbedos
#undef LobeLight
#undef Incidence
#undef Reflection
#undef SpecularLobe
#undef WideHighlight

inline Reflection operator*(const Reflection& reflection, const vec3& light) {
    return {reflection.diffuse * light, reflection.specular * light};
}

inline Reflection operator+(const Reflection& a, const Reflection& b) {
    return {a.diffuse + b.diffuse, a.specular + b.specular};
}

} // namespace shared

using shared::BrdfInput, shared::Chart, shared::Incidence, shared::Layers, shared::LobeLight,
    shared::LocalLight, shared::Reflection, shared::SpecularLobe;

} // namespace shadelab
