// What a lighting model is. A model's file defines these, where L points at the light, with N.L above 0:
//
//     Reflection evaluateBrdf(BrdfInput p, vec3 L)
//     float diffuseReflectance(BrdfInput p)     The share of p.diffuse that shows under light from all round.
//     SpecularLobe specularLobe(BrdfInput p)
//
// The built-in models compile as C++ too, by the rules in shared/common.glsl.
#pragma once
#include "shared/material_values.glsl"

#ifndef __cplusplus
#define EnergyTableRef bool
#endif

// All that a lighting model is given besides the light. The vectors are unit ones.
struct BrdfInput {
    vec3 N;
    vec3 tangent;          // Along +u where the mesh has tangents, and otherwise round the y axis.
    vec3 bitangent;
    vec3 V;                // Towards the eye.
    vec3 diffuse;          // The albedo of what lies under the highlights.
    vec3 specular;         // Ks; for a microfacet model, the reflectance head on.
    float shininess;       // Ns.
    float roughness;       // The material's, or else the one whose highlight is as wide as that of Ns.
    float alpha;           // The microfacets' slope.
    bool isAnisotropic;    // Then that slope is the one across the tangent,
    float alphaAlongTangent; // and this one differs from it.
    float grazing;         // The microfacets' reflectance at a grazing angle.
    bool isNormalized;     // A classic highlight keeps its energy as it narrows.
    EnergyTableRef energy; // Set if the light that bounces between microfacets is given back.
    vec3 multiScatter;     // What is left of that light after its later bounces.
};

// What a surface shows under a light of colour 1: its BRDF times pi and N.L.
struct Reflection {
    vec3 diffuse;
    vec3 specular;
};

// The highlight as image-based light and sampling take it.
struct SpecularLobe {
    vec3 reflectance; // Of light that comes equally from all round.
    float alpha;      // Its width, as a microfacet slope.
};

// An interpolated normal can face away from the eye near a silhouette.
FN float clampedNoV(BrdfInput p) {
    return max(dot(p.N, p.V), 1e-4f);
}

FN vec3 halfway(BrdfInput p, vec3 L) {
    return safeNormalize(L + p.V);
}
