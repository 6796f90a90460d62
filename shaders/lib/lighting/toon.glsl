// Cel shading: a matte term and a highlight, cut into flat bands.
#pragma once
#include "lib/lighting/model.glsl"

const float TOON_BANDS = 3.0f;

FN Reflection evaluateBrdf(BrdfInput p, vec3 L) {
    float band = ceil(saturate(dot(p.N, L)) * TOON_BANDS) / TOON_BANDS;
    float highlight = safePow(dot(p.N, halfway(p, L)), p.shininess);
    return Reflection(p.diffuse * band, p.specular * step(0.5f, highlight));
}

FN float diffuseReflectance(BrdfInput p) {
    return 1.0f;
}

// That of the smooth highlight from which the hard one is cut.
FN SpecularLobe specularLobe(BrdfInput p) {
    float energy = 8.0f * clampedNoV(p) / (p.shininess + 4.0f);
    return SpecularLobe(p.specular * min(energy, 1.0f), exponentToAlpha(p.shininess));
}
