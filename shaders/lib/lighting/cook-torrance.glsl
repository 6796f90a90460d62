// Cook and Torrance 1982, "A Reflectance Model for Computer Graphics".
#pragma once
#include "lib/lighting/microfacet.glsl"

// Beckmann and Spizzichino 1963.
FN float beckmannDistribution(float sine2, float alpha) {
    float cosine2 = max(1.0f - sine2, 1e-6f);
    float alpha2 = alpha * alpha;
    return exp(-sine2 / (cosine2 * alpha2)) / (PI * alpha2 * cosine2 * cosine2);
}

// The part of a V-shaped groove that is neither shadowed nor masked. Torrance and Sparrow 1967.
FN float grooveVisibility(float NoH, float NoV, float NoL, float VoH) {
    return saturate(2.0f * NoH * min(NoV, NoL) / max(VoH, 1e-6f));
}

FN Reflection evaluateBrdf(BrdfInput p, vec3 L) {
    vec3 H = halfway(p, L);
    float NoV = clampedNoV(p);
    float NoL = dot(p.N, L);
    float D = beckmannDistribution(sineSquared(p.N, H), p.alpha);
    float G = grooveVisibility(dot(p.N, H), NoV, NoL, dot(p.V, H));
    return layered(p, L, D * G / max(4.0f * NoV * NoL, 1e-12f));
}

FN float diffuseReflectance(BrdfInput p) {
    return microfacetDiffuseReflectance(p);
}

FN SpecularLobe specularLobe(BrdfInput p) {
    return microfacetLobe(p);
}
