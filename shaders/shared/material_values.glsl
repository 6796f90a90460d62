// A material's values as shading takes them, whatever terms it was authored in.
#pragma once
#include "shared/common.glsl"

// A map may multiply each. material/shading_material.h pairs them.
struct MaterialValues {
    vec3 albedo;
    vec3 specular;   // Ks; for a microfacet model, what a non-metal reflects head on.
    vec3 emission;
    float shininess; // Ns.
    float roughness; // Negative where the material has none.
    float metalness;
    float opacity;
    float occlusion; // The share of the ambient and environment light that arrives.

    // The rest are those of glTF's extensions, which material/parameters.cpp describes.
    float specularStrength;
    float leastGrazing;     // A non-metal reflects at least this at a grazing angle, times that strength.
    float ior;
    float transmission;
    float thickness;        // In its mesh's units; at a point of a surface, in the scene's.
    vec3 absorption;        // For each unit of the scene's length.
    float dispersion;
    float diffuseTransmission;
    vec3 diffuseTransmissionColor;
    float anisotropy;
    float anisotropyRotation;
    vec3 anisotropyTexel;   // A direction in red and green, and a strength in blue.
    float iridescence;
    float iridescenceIor;
    float iridescenceThickness;
    vec3 sheenColor;
    float sheenRoughness;
    float clearcoat;
    float clearcoatRoughness;
};

// The microfacet slope whose lobe is as wide as (N.H)^exponent, and back. Walter et al. 2007.
FN float exponentToAlpha(float exponent) {
    return sqrt(2.0f / (exponent + 2.0f));
}

FN float alphaToExponent(float alpha) {
    return 2.0f / max(alpha * alpha, 1e-6f) - 2.0f;
}

FN float alphaOf(MaterialValues material) {
    return material.roughness < 0.0f ? exponentToAlpha(material.shininess) : material.roughness * material.roughness;
}

// The share of a light that a shadow map lets through glass, as a grey. It loses 8% to reflection.
FN float glassClearness(MaterialValues material) {
    vec3 color = material.albedo * exp(-material.absorption * material.thickness);
    return 0.92f * material.transmission * (1.0f - material.metalness) * min((color.r + color.g + color.b) / 3.0f, 1.0f);
}

FN vec3 roughnessView(MaterialValues material) {
    return vec3(sqrt(alphaOf(material)));
}

FN vec3 metallicView(MaterialValues material) {
    return vec3(material.metalness);
}
