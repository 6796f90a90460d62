// A lighting model in the form of the first release, for --shader-dir.
#include "lib/lighting/microfacet.glsl"

Terms reflectLight(vec3 N, vec3 V, vec3 L, Gloss gloss) {
    return layeredTerms(gloss.shininess / (100.0 * PI), clampedNoV(N, V), dot(N, L), 1.0, gloss) * vec3(0.5, 1.0, 1.0);
}
