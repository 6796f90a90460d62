// Lights a pixel's surface, unless the vertices already did. The twin of render/shading/local_light.cpp.
#include "lib/surface.glsl"
#include "lib/shadows.glsl"
#include "lib/shadow_mask.glsl"
#include "lib/projector.glsl"
#include "lib/surroundings.glsl"
#include "lib/indirect/bounce.glsl"

struct LocalLight {
    vec3 emission;
    vec3 ambient;
    vec3 diffuse;
    vec3 specular;
};

BrdfInput brdfAtPixel(Surface surface) {
    BrdfMaterial material = BrdfMaterial(surface.albedo, surface.Ks, surface.shininess, surface.roughness, surface.metalness);
    return makeBrdfInput(surface.normal, surface.tangent, towardsEye(vPosition), material);
}

#if LIGHT_COUNT > 0
#if LIGHT_PER_VERTEX
vec3 blendedWeights(int index) {
#if TWO_SIDED
    return seenFromBehind() ? vBackWeights[index] : vFrontWeights[index];
#else
    return vFrontWeights[index];
#endif
}
#endif

Reflection unshadowedLightAtPixel(int light, BrdfInput p) {
#if LIGHT_PER_VERTEX && defined(BRDF_TAKES_MAP)
    return colored(mix(blendedWeights(LIGHT_COUNT + light), blendedWeights(light), p.diffuse / max(uKd, 1e-6)), p);
#elif LIGHT_PER_VERTEX
    return colored(blendedWeights(light), p);
#else
    return unshadowedLight(light, vPosition, p);
#endif
}

float lightVisibility(int light, Surface surface, bool isNeeded) {
    float visibility = 1.0;
#ifndef SHADOWS_OFF
    vec3 faceNormal = cross(safeNormalize(dFdx(vPosition)), safeNormalize(dFdy(vPosition)));
    visibility = shadowVisibility(light, vPosition, safeNormalize(faceNormal), isNeeded);
#endif
#ifdef SHADOW_MASK_SAMPLES
    visibility = maskedVisibility(light);
#endif
#if SELF_SHADOWS
    float unblocked = 0.0;
    for (int i = 0; i < CHART_COUNT; ++i) {
        Chart chart = surface.charts[i];
        vec2 towardsLight = uvAlong(incidence(light, vPosition).L, chart, safeNormalize(vNormal), uReliefDepth * vUvUnit);
        unblocked += chart.weight * reliefVisibility(chart, chart.weight > 0.0 ? towardsLight : vec2(0.0));
    }
    visibility *= unblocked;
#endif
    return visibility;
}

float lightVisibility(int light, Surface surface) {
    return lightVisibility(light, surface, true);
}

void addLight(int light, Surface surface, BrdfInput p, inout LocalLight sum) {
    Reflection reflection = unshadowedLightAtPixel(light, p);
    bool reflects = reflection.diffuse != vec3(0.0) || reflection.specular != vec3(0.0);
    // Most pixels that a small triangle shades are there only to give their neighbours derivatives.
    bool isCovered = gl_SampleMaskIn[0] != 0;
    vec3 arriving = lightColor(light, vPosition) * lightVisibility(light, surface, reflects && isCovered);
    sum.diffuse += arriving * reflection.diffuse;
    sum.specular += arriving * reflection.specular;
}
#endif

#if defined(SKY_VIEWS) || defined(SCREEN_OCCLUSION) || defined(BUNDLES)
#define HAS_INDIRECT_LIGHT

// Takes away the ambient and environment light that other surfaces hide, and adds the light that they give.
void addIndirectLight(Surface surface, BrdfInput p, inout LocalLight sum) {
    Gatherer g = gathererAtPixel(surface, p.alpha);
    Openness open = occludedShares(g);
    Reflection added = Reflection(vec3(0.0), vec3(0.0));
#ifdef BUNDLES
    BouncedLight bounced = bouncedLight(g, p);
    added = bounced.reflection;
    open.ambient = 0.0;
#ifndef SKY_VIEWS
    open.diffuse = min(open.diffuse, bounced.open.x);
    open.specular = min(open.specular, bounced.open.y);
#endif
#endif
#ifdef EMITTER_VIEWS
    Reflection emitted = emittersLight(g, p);
    added = Reflection(added.diffuse + emitted.diffuse, added.specular + emitted.specular);
#endif
    sum.ambient *= open.ambient;
    sum.diffuse = sum.diffuse * open.diffuse + added.diffuse;
#if !(DYNAMIC_ENVIRONMENT && GLOSSY) // Its cube shows the other surfaces already.
    sum.specular = sum.specular * open.specular + added.specular;
#endif
}
#endif

// Every term, less the light of the lights.
LocalLight lightWithoutLights(Surface surface, BrdfInput p) {
#if LIT
    LocalLight sum = LocalLight(surface.Ke, uAmbient * uKa * surface.albedo, vec3(0.0), vec3(0.0));
#else
    LocalLight sum = LocalLight(surface.Ke, vec3(0.0), surface.albedo, vec3(0.0));
#endif
#ifdef ENV_IBL
    sum.diffuse = diffuseFromEnvironment(p);
#if GLOSSY
    sum.specular = specularFromEnvironment(p, surface.roughness >= 0.0);
#endif
#endif
#if defined(OCCLUSION_MAP) && LIT
    sum.ambient *= surface.occlusion;
    sum.diffuse *= surface.occlusion;
    sum.specular *= surface.occlusion;
#endif
#if defined(HAS_INDIRECT_LIGHT) && LIT
    addIndirectLight(surface, p, sum);
#endif
    return sum;
}

LocalLight localLight(Surface surface) {
    BrdfInput p = brdfAtPixel(surface);
    LocalLight sum = lightWithoutLights(surface, p);
    // Spelt out for each light, so that its type and its shadow's are constants.
#define ADD_LIGHT(i) addLight(i, surface, p, sum);
    FOR_EACH_LIGHT(ADD_LIGHT)
    return sum;
}

// The surface's share of the pixel: its colour times its coverage, and that coverage.
vec4 surfaceColor(Surface surface, LocalLight light) {
#ifdef COVERAGE_BLENDED
    float alpha = surface.opacity;
#else
    float alpha = 1.0;
#endif
    vec3 V = towardsEye(vPosition);
    vec3 body = light.emission + light.ambient + light.diffuse;
#if IS_GLASS
    // Clear glass still has its highlights, and reflects what it does not let through.
    vec4 color = vec4(body * alpha + light.specular, alpha);
#ifdef ENV_IBL
    float reflected = (1.0 - alpha) * fresnelReflectance(abs(dot(surface.normal, V)), uIor);
    color += reflected * vec4(sharpEnvironment(reflect(-V, surface.normal)), 1.0);
#endif
#else
    vec4 color = vec4(body + light.specular, 1.0) * alpha;
#endif
#if defined(ENV_REFLECT) || defined(ENV_REFRACT) || defined(ENV_FRESNEL)
    color.rgb = mix(color.rgb, environmentThrough(surface.normal, V) * alpha, uReflectivity);
#endif
    return color;
}
