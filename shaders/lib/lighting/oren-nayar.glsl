// Oren and Nayar 1994, "Generalization of Lambert's Reflectance Model", in its qualitative form. The roughness is
// taken as the deviation of the facets' slope, in radians.
#include "lib/lighting/model.glsl"

// The paper's A and B.
vec2 coefficients(BrdfInput p) {
    float variance = p.roughness * p.roughness;
    return vec2(1.0 - 0.5 * variance / (variance + 0.33), 0.45 * variance / (variance + 0.09));
}

Reflection evaluateBrdf(BrdfInput p, vec3 L) {
    float NoL = dot(p.N, L);
    // max(cos phi, 0) sin alpha tan beta, from dot products alone.
    float backscatter = max(dot(L, p.V) - NoL * dot(p.N, p.V), 0.0) / max(NoL, clampedNoV(p));
    return Reflection(p.diffuse * NoL * dot(coefficients(p), vec2(1.0, backscatter)), vec3(0.0));
}

// The backscatter, integrated over the hemisphere in closed form.
float diffuseReflectance(BrdfInput p) {
    float cosine = min(clampedNoV(p), 1.0);
    float sine = sqrt(1.0 - cosine * cosine);
    float above = sine * (acos(cosine) - sine * cosine);
    float below = 2.0 / 3.0 * sine * cosine * (1.0 + sine + sine * sine) / (1.0 + sine);
    return dot(coefficients(p), vec2(1.0, (above + below) / PI));
}

SpecularLobe specularLobe(BrdfInput p) {
    return SpecularLobe(vec3(0.0), 1.0);
}
