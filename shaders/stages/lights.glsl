// The light stage: what a pixel's surface reflects of the lights, and the sum of all its terms.
#include "stages/shadows.glsl"
#include "stages/environment.glsl"
#include "lib/projector.glsl"

#if LIGHT_PER_VERTEX
vec3 blendedWeights(int index) {
#if TWO_SIDED
    return seenFromBehind() ? vBackWeights[index] : vFrontWeights[index];
#else
    return vFrontWeights[index];
#endif
}

Reflection unshadowedLightAtPixel(int light, BrdfInput p) {
    vec3 weights = blendedWeights(light);
    if (WEIGHT_SETS == 2) {
        weights = mix(blendedWeights((WEIGHT_SETS - 1) * LIGHT_COUNT + light), weights, p.diffuse / max(uMaterial.albedo, 1e-6));
    }
    return colored(weights, p, HAS_OWN_COLORS);
}
#else
Reflection unshadowedLightAtPixel(int light, BrdfInput p) {
    return unshadowedLight(light, vPosition, p);
}
#endif

void addLight(int light, Surface surface, Response response, inout LocalLight sum) {
    Reflection reflection = withLobes(unshadowedLightAtPixel(light, response.p), response.layers, response.p, surface, light);
    bool reflects = reflection.diffuse != vec3(0.0) || reflection.specular != vec3(0.0);
    // Most pixels that a small triangle shades are there only to give their neighbours derivatives.
    bool isCovered = gl_SampleMaskIn[0] != 0;
    vec3 arriving = lightColor(light, vPosition) * lightVisibility(light, surface, reflects && isCovered);
    sum.diffuse += arriving * reflection.diffuse;
    sum.specular += arriving * reflection.specular;
}

LocalLight localLight(Surface surface) {
    Response response = responseAtPixel(surface);
    LocalLight sum = surroundingLight(surface, response);
    // Spelt out for each light, so that its type and its shadow's are constants.
#define ADD_LIGHT(i) addLight(i, surface, response, sum);
    FOR_EACH_LIGHT(ADD_LIGHT)
    return sum;
}
