// Blinn 1977, "Models of Light Reflection for Computer Synthesized Pictures".
#pragma once
#include "lib/lighting/model.glsl"

FN float normalizer(BrdfInput p) {
    return p.isNormalized ? (p.shininess + 8.0f) / (8.0f * PI) : 1.0f;
}

FN Reflection evaluateBrdf(BrdfInput p, vec3 L) {
    float highlight = safePow(dot(p.N, halfway(p, L)), p.shininess) * normalizer(p);
    return Reflection(p.diffuse * dot(p.N, L), p.specular * highlight);
}

FN float diffuseReflectance(BrdfInput p) {
    return 1.0f;
}

FN SpecularLobe specularLobe(BrdfInput p) {
    float energy = 8.0f * clampedNoV(p) / (p.shininess + 4.0f) * normalizer(p);
    return SpecularLobe(p.specular * min(energy, 1.0f), exponentToAlpha(p.shininess));
}
