// The material's values and maps, bound by raster/surface_program.cpp.
#include "lib/lighting/model.glsl"

uniform vec3 uKa;
uniform vec3 uKd;
uniform vec3 uKs;
uniform vec3 uKe;
uniform float uMetalness;
uniform vec3 uGloss;

uniform sampler2D uDiffuseMap;
uniform vec4 uDiffuseTransform;

Gloss materialGloss() {
    return Gloss(uGloss.x, uGloss.y, uGloss.z);
}

vec3 materialAlbedo(vec2 uv) {
#if HAS_DIFFUSE_MAP
    return uKd * texture(uDiffuseMap, uv * uDiffuseTransform.xy + uDiffuseTransform.zw).rgb;
#else
    return uKd;
#endif
}
