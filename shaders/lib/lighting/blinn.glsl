// Blinn 1977, "Models of Light Reflection for Computer Synthesized Pictures".
#include "lib/lighting/model.glsl"

float normalizer(BrdfInput p) {
    return NORMALIZED_SPECULAR == 1 ? (p.shininess + 8.0) / (8.0 * PI) : 1.0;
}

Reflection evaluateBrdf(BrdfInput p, vec3 L) {
    float highlight = safePow(dot(p.N, halfway(p, L)), p.shininess) * normalizer(p);
    return Reflection(p.diffuse * dot(p.N, L), p.specular * highlight);
}

float diffuseReflectance(BrdfInput p) {
    return 1.0;
}

SpecularLobe specularLobe(BrdfInput p) {
    float energy = 8.0 * clampedNoV(p) / (p.shininess + 4.0) * normalizer(p);
    return SpecularLobe(p.specular * min(energy, 1.0), exponentToAlpha(p.shininess));
}
