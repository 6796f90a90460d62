// Lambert 1760, "Photometria".
#include "lib/lighting/model.glsl"

Terms reflectLight(vec3 N, vec3 V, vec3 L, Gloss gloss) {
    return Terms(dot(N, L), 0.0, 0.0);
}
