// Phong 1975, "Illumination for Computer Generated Pictures".
#pragma once
#include "lib/lighting/model.glsl"

FN float normalizer(BrdfInput p) {
    return p.isNormalized ? (p.shininess + 2.0f) / (2.0f * PI) : 1.0f;
}

FN Reflection evaluateBrdf(BrdfInput p, vec3 L) {
    vec3 R = reflect(-L, p.N);
    float highlight = safePow(dot(R, p.V), p.shininess) * normalizer(p);
    return Reflection(p.diffuse * dot(p.N, L), p.specular * highlight);
}

FN float diffuseReflectance(BrdfInput p) {
    return 1.0f;
}

// It is as wide as a highlight about the halfway vector that has four times the exponent.
FN SpecularLobe specularLobe(BrdfInput p) {
    float energy = 2.0f / (p.shininess + 1.0f) * normalizer(p);
    return SpecularLobe(p.specular * min(energy, 1.0f), exponentToAlpha(4.0f * p.shininess));
}
