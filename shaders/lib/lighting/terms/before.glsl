// A lighting model in --shader-dir may be written in the form of the first release:
//
//     Terms reflectLight(vec3 N, vec3 V, vec3 L, Gloss gloss)
//
// This file takes the place of its includes, and after.glsl follows it.
#include "lib/lighting/microfacet.glsl"

struct Gloss {
    float shininess;
    float alpha;
    float grazing;
};

// The light reflected is albedo * x + Ks * y + z.
#define Terms vec3

float clampedNoV(vec3 N, vec3 V) {
    return max(dot(N, V), 1e-4);
}

Terms layeredTerms(float mirrors, float NoV, float NoL, float VoH, Gloss gloss) {
    vec2 passed = 1.0 - gloss.grazing * vec2(schlickWeight(NoL), schlickWeight(NoV));
    float fresnel = schlickWeight(VoH);
    return NoL * Terms(passed.x * passed.y, PI * mirrors * vec2(1.0 - fresnel, fresnel * gloss.grazing));
}
