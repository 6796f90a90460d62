// What a lighting model is. The twin of render/lighting/lighting_model.h, which describes each field. A model's
// file defines these, where L points at the light, with N.L above 0:
//
//     Reflection evaluateBrdf(BrdfInput p, vec3 L)
//     float diffuseReflectance(BrdfInput p)
//     SpecularLobe specularLobe(BrdfInput p)
#include "lib/common.glsl"

struct BrdfInput {
    vec3 N;
    vec3 tangent;
    vec3 bitangent;
    vec3 V;
    vec3 diffuse;
    vec3 specular;
    float shininess;
    float roughness;
    float alpha;
    float grazing;
    vec3 rebound;
};

// What a surface shows under a light of colour 1: its BRDF times pi and N.L.
struct Reflection {
    vec3 diffuse;
    vec3 specular;
};

struct SpecularLobe {
    vec3 reflectance; // Of light that comes equally from all round.
    float alpha;      // Its width, as a microfacet slope.
};

// An interpolated normal can face away from the eye near a silhouette.
float clampedNoV(BrdfInput p) {
    return max(dot(p.N, p.V), 1e-4);
}

vec3 halfway(BrdfInput p, vec3 L) {
    return safeNormalize(L + p.V);
}

// The microfacet slope whose lobe is as wide as (N.H)^exponent. Walter et al. 2007.
float exponentToAlpha(float exponent) {
    return sqrt(2.0 / (exponent + 2.0));
}
