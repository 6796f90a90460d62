// Summing the light that any BRDF reflects from a few samples. Directions are in the surface's frame.
#pragma once
#include "shared/common.glsl"

// Both take a point of the unit square, as a height and a unit vector round the normal.
FN vec3 cosineDirection(float height, vec2 around) {
    return vec3(sqrt(height) * around, sqrt(1.0f - height));
}

// V, reflected off a visible microfacet. Dupuy and Benyoub 2023, "Sampling Visible GGX Normals with Spherical Caps".
FN vec3 ggxDirection(vec2 alpha, vec3 V, float height, vec2 around) {
    vec3 stretch = vec3(alpha, 1.0f);
    vec3 seen = normalize(V * stretch);
    float z = 1.0f - height * (1.0f + seen.z);
    return reflect(-V, safeNormalize((seen + vec3(sqrt(max(1.0f - z * z, 0.0f)) * around, z)) * stretch));
}

// With which that gives L, over solid angle.
FN float ggxDensity(vec2 alpha, vec3 V, vec3 L) {
    vec3 stretch = vec3(alpha, 1.0f);
    vec3 H = safeNormalize(L + V) / stretch;
    float spread = max(dot(H, H), 1.0f);
    return 1.0f / (2.0f * PI * alpha.x * alpha.y * spread * spread * (V.z + length(V * stretch)));
}

// What is matte is taken from the irradiance, which is known, and only the rest from the samples. So a matte surface
// comes out exact.
struct ReflectionSum {
    vec3 reflected;
    vec3 arrived;
    vec3 inverses;
    float weights;
};

// `reflectance` is the BRDF times pi.
FN ReflectionSum withSample(ReflectionSum sum, vec3 L, float solidAngle, vec3 reflectance, vec3 light) {
    float weight = solidAngle * L.z / PI;
    sum.reflected += weight * reflectance * light;
    sum.arrived += weight * light;
    sum.inverses += weight / (reflectance + 1e-6f);
    sum.weights += weight;
    return sum;
}

FN vec3 reflectedLight(ReflectionSum sum, vec3 irradiance) {
    vec3 matte = sum.weights / max(sum.inverses, 1e-20f); // A harmonic mean passes over the highlights.
    return max(sum.reflected + matte * (irradiance - sum.arrived), 0.0f);
}

// An interpolated normal can face away from the eye, which .brdf files do not expect.
FN vec3 aboveSurface(vec3 N, vec3 V) {
    return normalize(V + max(1e-3f - dot(N, V), 0.0f) * N);
}
