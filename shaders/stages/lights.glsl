// The light stage: what a pixel's surface reflects of the lights, and the sum of all its terms.
#include "stages/shadows.glsl"
#include "stages/environment.glsl"
#include "lib/binned_lights.glsl"
#include "lib/projector.glsl"

#if LIGHT_PER_VERTEX
vec3 blendedWeights(int index) {
#if TWO_SIDED
    return seenFromBehind() ? vBackWeights[index] : vFrontWeights[index];
#else
    return vFrontWeights[index];
#endif
}

Reflection unshadowedLightAtPixel(int light, vec3 position, BrdfInput p) {
    vec3 weights = blendedWeights(light);
    if (WEIGHT_SETS == 2) {
        weights = mix(blendedWeights((WEIGHT_SETS - 1) * WEIGHTS_IN_SET + light), weights, p.diffuse / max(uMaterial.albedo, 1e-6));
    }
    return colored(weights, p, HAS_OWN_COLORS);
}
#else
Reflection unshadowedLightAtPixel(int light, vec3 position, BrdfInput p) {
    return unshadowedLight(light, position, p);
}
#endif

void addLight(int light, Surface surface, Response response, inout LocalLight sum) {
    Reflection base = unshadowedLightAtPixel(light, surface.position, response.p);
    Reflection reflection = withLobes(base, response.layers, response.p, surface, incidence(light, surface.position));
    bool reflects = reflection.diffuse != vec3(0.0) || reflection.specular != vec3(0.0);
    // Most pixels that a small triangle shades are there only to give their neighbours derivatives.
    bool isCovered = gl_SampleMaskIn[0] != 0;
    vec3 arriving = lightColor(light, surface) * lightVisibility(light, surface, reflects && isCovered);
    sum.diffuse += arriving * reflection.diffuse;
    sum.specular += arriving * reflection.specular;
}

#if HAS_BINNED_LIGHTS
void addBinnedLights(Surface surface, Response response, inout LocalLight sum) {
#if LIGHT_PER_VERTEX
    for (int i = 0; i < 3; ++i) {
        Reflection base = unshadowedLightAtPixel(LIGHT_COUNT + i, surface.position, response.p);
        Reflection reflection = underLobes(base, response.layers, response.p);
        sum.diffuse[i] += reflection.diffuse[i];
        sum.specular[i] += reflection.specular[i];
    }
#endif
#if !LIGHT_PER_VERTEX || HAS_LOBES
    LightList list = lightsAround(surface.position);
    for (int i = 0; i < lengthOf(list); ++i) {
        BinnedLight light = binnedLight(lightInList(list, i), surface.position);
        Reflection base = LIGHT_PER_VERTEX == 1 ? Reflection(vec3(0.0), vec3(0.0))
                                                : unshadowedLight(light.arriving, HAS_WIDE_BINNED_LIGHTS, response.p);
        Reflection reflection = withLobes(base, response.layers, response.p, surface, light.arriving);
        sum.diffuse += light.color * reflection.diffuse;
        sum.specular += light.color * reflection.specular;
    }
#endif
}
#endif

LocalLight localLight(Surface surface) {
    Response response = responseAtPixel(surface);
    LocalLight sum = surroundingLight(surface, response);
    // Spelt out for each light, so that its type and its shadow's are constants.
#define ADD_LIGHT(i) addLight(i, surface, response, sum);
    FOR_EACH_LIGHT(ADD_LIGHT)
#if HAS_BINNED_LIGHTS
    addBinnedLights(surface, response, sum);
#endif
    return sum;
}

// What a view of light shows: the whole of it, or one term. It is premultiplied.
vec4 litColor(Surface surface) {
    LocalLight light = localLight(surface);
    float alpha = IS_BLENDED ? surface.material.opacity : 1.0;
#if defined(VIEW_AMBIENT)
    return vec4(light.ambient, 1.0) * alpha;
#elif defined(VIEW_DIFFUSE)
    return vec4(light.diffuse, 1.0) * alpha;
#elif defined(VIEW_SPECULAR)
    return vec4(light.specular, 1.0) * alpha;
#else
    return surfaceColor(surface, light);
#endif
}
