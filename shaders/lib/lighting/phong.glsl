// Phong 1975, "Illumination for Computer Generated Pictures".
#include "lib/lighting/model.glsl"

Terms reflectLight(vec3 N, vec3 V, vec3 L, Gloss gloss) {
    vec3 R = reflect(-L, N);
    float highlight = safePow(dot(R, V), gloss.shininess);
#if NORMALIZED_SPECULAR
    highlight *= (gloss.shininess + 2.0) / (2.0 * PI);
#endif
    return Terms(dot(N, L), highlight, 0.0);
}
