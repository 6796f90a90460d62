// Oren and Nayar 1994, "Generalization of Lambert's Reflectance Model", in its qualitative form. The roughness is
// taken as the deviation of the facets' slope, in radians.
#pragma once
#include "lib/lighting/model.glsl"

// The paper's A and B.
FN vec2 coefficients(BrdfInput p) {
    float variance = p.roughness * p.roughness;
    return vec2(1.0f - 0.5f * variance / (variance + 0.33f), 0.45f * variance / (variance + 0.09f));
}

// max(cos phi, 0) sin alpha tan beta, from dot products alone.
FN float backscatter(BrdfInput p, vec3 L) {
    float NoL = dot(p.N, L);
    return max(dot(L, p.V) - NoL * dot(p.N, p.V), 0.0f) / max(NoL, clampedNoV(p));
}

FN Reflection evaluateBrdf(BrdfInput p, vec3 L) {
    return Reflection(p.diffuse * dot(p.N, L) * dot(coefficients(p), vec2(1.0f, backscatter(p, L))), vec3(0.0f));
}

// The backscatter, integrated over the hemisphere in closed form.
FN float diffuseReflectance(BrdfInput p) {
    float cosine = min(clampedNoV(p), 1.0f);
    float sine = sqrt(1.0f - cosine * cosine);
    float above = sine * (acos(cosine) - sine * cosine);
    float below = 2.0f / 3.0f * sine * cosine * (1.0f + sine + sine * sine) / (1.0f + sine);
    return dot(coefficients(p), vec2(1.0f, (above + below) / PI));
}

FN SpecularLobe specularLobe(BrdfInput p) {
    return SpecularLobe(vec3(0.0f), 1.0f);
}
