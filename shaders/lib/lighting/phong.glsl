// Phong 1975, "Illumination for Computer Generated Pictures".
#include "lib/lighting/model.glsl"

float normalizer(BrdfInput p) {
    return NORMALIZED_SPECULAR == 1 ? (p.shininess + 2.0) / (2.0 * PI) : 1.0;
}

Reflection evaluateBrdf(BrdfInput p, vec3 L) {
    vec3 R = reflect(-L, p.N);
    float highlight = safePow(dot(R, p.V), p.shininess) * normalizer(p);
    return Reflection(p.diffuse * dot(p.N, L), p.specular * highlight);
}

float diffuseReflectance(BrdfInput p) {
    return 1.0;
}

// It is as wide as a highlight about the halfway vector that has four times the exponent.
SpecularLobe specularLobe(BrdfInput p) {
    float energy = 2.0 / (p.shininess + 1.0) * normalizer(p);
    return SpecularLobe(p.specular * min(energy, 1.0), exponentToAlpha(4.0 * p.shininess));
}
