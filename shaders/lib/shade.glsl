// Lights a pixel's surface, unless the vertices already did. The twin of render/shading/shade.cpp.
#include "lib/surface.glsl"
#include "lib/shadows.glsl"
#include "lib/surroundings.glsl"

struct Shade {
    vec3 matte; // The albedo of what lies under the highlights.
    vec3 Ks;
    Gloss gloss;
    vec3 ambient;
    vec3 diffuse;
    vec3 specular;
};

#if LIGHT_COUNT > 0
Terms termsAtPixel(int light, vec3 N, Gloss gloss) {
#if LIGHT_PER_VERTEX && TWO_SIDED
    return seenFromBehind() ? vBackTerms[light] : vFrontTerms[light];
#elif LIGHT_PER_VERTEX
    return vFrontTerms[light];
#else
    return lightTerms(light, vPosition, N, gloss);
#endif
}

float lightVisibility(int light, Surface surface) {
    float visibility = 1.0;
#ifndef SHADOWS_OFF
    vec3 faceNormal = cross(safeNormalize(dFdx(vPosition)), safeNormalize(dFdy(vPosition)));
    visibility = shadowVisibility(light, vPosition, safeNormalize(faceNormal));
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

void addLight(int light, Surface surface, inout Shade shade) {
    Terms terms = termsAtPixel(light, surface.normal, shade.gloss);
    vec3 arriving = uLights[light].color.rgb * lightVisibility(light, surface);
    shade.diffuse += arriving * shade.matte * terms.x;
    shade.specular += arriving * (shade.Ks * terms.y + terms.z);
}
#endif

// Everything but the lights.
Shade shadeBySurroundings(Surface surface) {
    Shade shade = Shade(surface.albedo, surface.Ks, makeGloss(surface.Ks, surface.shininess, surface.roughness),
                        uAmbient * uKa * surface.albedo, vec3(0.0), vec3(0.0));
#if !LIT
    shade.ambient = vec3(0.0);
    shade.diffuse = surface.albedo;
#elif MICROFACET
    // The base is left with what the mirrors do not reflect, and a metal has no base.
    shade.matte *= (1.0 - max3(surface.Ks)) * (1.0 - surface.metalness);
    shade.Ks = mix(surface.Ks, surface.albedo, surface.metalness);
#endif
#ifdef ENV_IBL
    vec3 V = towardsEye(vPosition);
    shade.diffuse = shade.matte * matteEnvironment(surface.normal);
#if MICROFACET
    shade.diffuse *= transmittedFromAround(clampedNoV(surface.normal, V), shade.gloss);
#endif
#if GLOSSY
    shade.specular = glossyReflection(surface.normal, V, shade.Ks, shade.gloss, surface.roughness);
#endif
#endif
    return shade;
}

Shade shadeSurface(Surface surface) {
    Shade shade = shadeBySurroundings(surface);
    // Spelt out for each light, so that its type and its shadow's are constants.
#define ADD_LIGHT(i) addLight(i, surface, shade);
    FOR_EACH_LIGHT(ADD_LIGHT)
    return shade;
}

// The surface's share of the pixel: its colour times its coverage, and that coverage.
vec4 finalColor(Surface surface, Shade shade) {
#ifdef COVERAGE_BLENDED
    float alpha = surface.opacity;
#else
    float alpha = 1.0;
#endif
    vec3 V = towardsEye(vPosition);
    vec3 body = surface.Ke + shade.ambient + shade.diffuse;
#ifdef MATERIAL_GLASS
    // Clear glass still has its highlights, and reflects what it does not let through.
    vec4 color = vec4(body * alpha + shade.specular, alpha);
#ifdef ENV_IBL
    float reflected = (1.0 - alpha) * fresnelReflectance(abs(dot(surface.normal, V)), uIor);
    color += reflected * vec4(sharpEnvironment(reflect(-V, surface.normal)), 1.0);
#endif
#else
    vec4 color = vec4(body + shade.specular, 1.0) * alpha;
#endif
#if defined(ENV_REFLECT) || defined(ENV_REFRACT) || defined(ENV_FRESNEL)
    color.rgb = mix(color.rgb, environmentThrough(surface.normal, V) * alpha, uReflectivity);
#endif
    return color;
}
