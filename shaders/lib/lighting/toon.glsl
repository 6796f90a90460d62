// Cel shading: Blinn's terms, cut into flat bands.
#include "lib/lighting/model.glsl"

const float TOON_BANDS = 3.0;

Terms reflectLight(vec3 N, vec3 V, vec3 L, Gloss gloss) {
    float band = ceil(saturate(dot(N, L)) * TOON_BANDS) / TOON_BANDS;
    float highlight = safePow(dot(N, safeNormalize(L + V)), gloss.shininess);
    return Terms(band, step(0.5, highlight), 0.0);
}
