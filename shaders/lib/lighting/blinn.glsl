// Blinn 1977, "Models of Light Reflection for Computer Synthesized Pictures".
#include "lib/lighting/model.glsl"

Terms reflectLight(vec3 N, vec3 V, vec3 L, Gloss gloss) {
    vec3 H = safeNormalize(L + V);
    float highlight = safePow(dot(N, H), gloss.shininess);
#if NORMALIZED_SPECULAR
    highlight *= (gloss.shininess + 8.0) / (8.0 * PI);
#endif
    return Terms(dot(N, L), highlight, 0.0);
}
