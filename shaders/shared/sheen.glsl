// The glow of cloth. Conty Estevez and Kulla 2017, "Production Friendly Microfacet Sheen BRDF".
#pragma once
#include "lib/lighting/model.glsl"

// Below this the lobe is a line on the outline, and its formulas overflow.
const float LEAST_SHEEN_ROUGHNESS = 0.07f;

// Fibres stand up from the surface, so most of their normals lie along it.
FN float charlieDistribution(float NoH, float alpha) {
    return (2.0f + 1.0f / alpha) * safePow(1.0f - NoH * NoH, 0.5f / alpha) / (2.0f * PI);
}

// The paper's fit to the logarithm of Smith's lambda.
FN float sheenLogLambda(float cosine, float alpha) {
    float t = (1.0f - alpha) * (1.0f - alpha);
    return mix(21.5473f, 25.3245f, t) / (1.0f + mix(3.82987f, 3.32435f, t) * safePow(cosine, mix(0.19823f, 0.16801f, t))) +
           mix(-1.9776f, -1.27393f, t) * cosine + mix(-4.32054f, -4.85967f, t);
}

FN float sheenLambda(float cosine, float alpha) {
    return exp(cosine < 0.5f ? sheenLogLambda(cosine, alpha) : 2.0f * sheenLogLambda(0.5f, alpha) - sheenLogLambda(1.0f - cosine, alpha));
}

// What white fibres show under a light of colour 1.
FN float sheenReflection(BrdfInput p, vec3 L, float roughness) {
    float alpha = roughness * roughness;
    float hidden = 1.0f + sheenLambda(clampedNoV(p), alpha) + sheenLambda(dot(p.N, L), alpha);
    return PI * charlieDistribution(dot(p.N, halfway(p, L)), alpha) / (4.0f * hidden * clampedNoV(p));
}

// What they show under light from all round. A least-squares fit to the integral, which needs no sampler.
FN float sheenAlbedo(float cosine, float roughness) {
    const mat4 FIT = mat4(3.4453f, -11.1701f, 20.9182f, -17.8417f,
                          -6.0422f, 20.2945f, -43.7766f, 38.6228f,
                          3.2656f, -13.0066f, 29.0994f, -26.8228f,
                          -0.5075f, 2.4124f, -5.9081f, 5.2224f);
    float x = sqrt(clamp(cosine, 0.02f, 1.0f));
    float y = inversesqrt(roughness);
    return exp(min(dot(vec4(1.0f, x, x * x, x * x * x), FIT * vec4(1.0f, y, y * y, y * y * y)), 0.0f));
}
