// What a surface takes from the environment. The twin of render/shading/surroundings.cpp.
#include "lib/indirect/sampled_light.glsl"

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

// The split sum of Karis 2013: the lobe's whole reflectance, times the environment blurred to its width.
vec3 specularFromEnvironment(BrdfInput p, bool hasRoughness) {
#if ADDS_MIRROR
    SpecularLobe lobe = SpecularLobe(p.specular, hasRoughness ? p.alpha : 0.0);
#else
    SpecularLobe lobe = specularLobe(p);
#endif
    return lobe.reflectance * blurredEnvironment(reflect(-p.V, p.N), lobe.alpha);
}

vec3 diffuseFromEnvironment(BrdfInput p) {
#if defined(LIGHTING_BRDF)
    return sampledEnvironment(p);
#elif ENERGY_COMPENSATION
    return (p.diffuse * diffuseReflectance(p) + scatteredAlbedo(p)) * environmentIrradiance(p.N);
#else
    return p.diffuse * diffuseReflectance(p) * environmentIrradiance(p.N);
#endif
}
