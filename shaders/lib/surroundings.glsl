// What a surface takes from the environment. The twin of render/shading/shade.cpp.
#include "lib/environment.glsl"
#include "lib/lighting/microfacet.glsl"

uniform float uReflectivity;
uniform float uEnvIor;

// The share of unpolarised light that a smooth boundary reflects; `eta` is the far side's index over the near side's.
float fresnelReflectance(float cosine, float eta) {
    float g2 = eta * eta - 1.0 + cosine * cosine;
    float g = sqrt(max(g2, 0.0));
    float s = (g - cosine) / max(g + cosine, 1e-6);
    float p = (cosine * (g + cosine) - 1.0) / max(cosine * (g - cosine) + 1.0, 1e-6);
    return g2 <= 0.0 ? 1.0 : saturate(0.5 * s * s * (1.0 + p * p));
}

// What `reflect`, `refract` and `fresnel` mix into the colour. The ray bends once, where it enters.
vec3 environmentThrough(vec3 N, vec3 V) {
    vec3 reflected = reflect(-V, N);
    vec3 refracted = refract(-V, N, 1.0 / uEnvIor);
    refracted = refracted == vec3(0.0) ? reflected : refracted; // Total internal reflection.
#if defined(ENV_REFLECT)
    return sharpEnvironment(reflected);
#elif defined(ENV_REFRACT)
    return sharpEnvironment(refracted);
#else
    return mix(sharpEnvironment(refracted), sharpEnvironment(reflected), fresnelReflectance(abs(dot(N, V)), uEnvIor));
#endif
}

// A microfacet lobe's whole reflectance is Ks * x + grazing * y. Karis 2014, after Lazarov 2013.
vec2 microfacetEnergy(float NoV, float alpha) {
    vec4 r = sqrt(alpha) * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
    float a = min(r.x * r.x, exp2(-9.28 * NoV)) * r.x + r.y;
    return max(vec2(-1.04, 1.04) * a + r.zw, 0.0);
}

// The share of light from all round that passes the mirrors to the base and back. Schlick's weight averages 1 / 21.
float transmittedFromAround(float NoV, Gloss gloss) {
    return (1.0 - gloss.grazing * schlickWeight(NoV)) * (1.0 - gloss.grazing / 21.0);
}

// The split sum of Karis 2013: the lobe's whole reflectance, times the environment blurred to its width.
vec3 glossyReflection(vec3 N, vec3 V, vec3 Ks, Gloss gloss, float roughness) {
    float NoV = clampedNoV(N, V);
#if MICROFACET
    vec2 energy = microfacetEnergy(NoV, gloss.alpha);
    return (Ks * energy.x + gloss.grazing * energy.y) * blurredEnvironment(reflect(-V, N), gloss.alpha);
#elif defined(MATERIAL_MIRROR)
    return Ks * blurredEnvironment(reflect(-V, N), roughness < 0.0 ? 0.0 : gloss.alpha);
#else
    // Phong's highlight is as wide as Blinn's at four times the exponent.
    float n = gloss.shininess;
#ifdef LIGHTING_PHONG
    float energy = 2.0 / (n + 1.0) * (NORMALIZED_SPECULAR == 1 ? (n + 2.0) / (2.0 * PI) : 1.0);
    n *= 4.0;
#else
    float energy = 8.0 * NoV / (n + 4.0) * (NORMALIZED_SPECULAR == 1 ? (n + 8.0) / (8.0 * PI) : 1.0);
#endif
    return Ks * min(energy, 1.0) * blurredEnvironment(reflect(-V, N), sqrt(2.0 / (n + 2.0)));
#endif
}
