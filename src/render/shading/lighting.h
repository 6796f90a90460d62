#pragma once

#include "settings/settings.h"

namespace shadelab {

// The twins of shaders/lib/lighting/ and shaders/lib/lights.glsl, which cite the papers and explain the
// clamps.

struct Gloss {
    float shininess = 0;
    float alpha = 1;
    float grazing = 0;
};

/// `roughness` is negative where the file gives none.
Gloss makeGloss(const vec3& ks, float shininess, float roughness);

/// The light reflected is albedo * x + Ks * y + z.
using Terms = vec3;

/// For unit vectors along the normal, towards the eye and towards the light. Zero if the light is behind.
Terms reflectLight(const Settings& settings, const vec3& n, const vec3& v, const vec3& l, const Gloss& gloss);

float schlickWeight(float cosine);
float ggxDistribution(float sine2, float alpha);
/// The share of unpolarised light that a smooth boundary reflects; `eta` is the far side's index over the
/// near side's.
float fresnelReflectance(float cosine, float eta);

struct Incidence {
    vec3 l;         ///< Towards the light.
    float distance; ///< Infinite for a directional light.
    float strength; ///< After attenuation and a spot's cone.
};

Incidence incidence(const Light& light, const vec3& position);

} // namespace shadelab
