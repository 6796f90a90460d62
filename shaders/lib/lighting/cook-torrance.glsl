// Cook and Torrance 1982, "A Reflectance Model for Computer Graphics".
#include "lib/lighting/microfacet.glsl"

// Beckmann and Spizzichino 1963.
float beckmannDistribution(float sine2, float alpha) {
    float cosine2 = max(1.0 - sine2, 1e-6);
    float alpha2 = alpha * alpha;
    return exp(-sine2 / (cosine2 * alpha2)) / (PI * alpha2 * cosine2 * cosine2);
}

// The part of a V-shaped groove that is neither shadowed nor masked. Torrance and Sparrow 1967.
float grooveVisibility(float NoH, float NoV, float NoL, float VoH) {
    return saturate(2.0 * NoH * min(NoV, NoL) / max(VoH, 1e-6));
}

Terms reflectLight(vec3 N, vec3 V, vec3 L, Gloss gloss) {
    vec3 H = safeNormalize(L + V);
    float NoV = clampedNoV(N, V);
    float NoL = dot(N, L);
    float VoH = dot(V, H);
    float D = beckmannDistribution(sineSquared(N, H), gloss.alpha);
    float G = grooveVisibility(dot(N, H), NoV, NoL, VoH);
    return layeredTerms(D * G / max(4.0 * NoV * NoL, 1e-12), NoV, NoL, VoH, gloss);
}
