// What the views of data show.
#include "stages/material.glsl"
#include "stages/lights.glsl"
#include "shared/heat.glsl"
#include "lib/stored_depth.glsl"

uniform vec3 uWireColor;
uniform vec2 uViewedTexels; // In one unit of uv.
uniform float uAnisotropy;  // 0 where no mipmaps are read.

float mipLevel(Chart chart) {
#ifdef RIP_MAPS
    vec2 levels = ripLevels(uViewedTexels, chart.uvPerX, chart.uvPerY);
    return min(levels.x, levels.y);
#endif
    vec2 sides = sqrt(footprint(chart, uViewedTexels));
    float size = max(max(sides.x, sides.y) / max(uAnisotropy, 1.0), min(sides.x, sides.y));
    return uAnisotropy > 0.0 ? log2(size) : 0.0;
}

float shadowMask(Surface surface) {
    vec2 total = vec2(0.0); // The visibility of the lights that cast, and their number.
#define FACES(i) float(dot(surface.normal, incidence(i, vPosition).L) > 0.0)
#define ADD_TO_MASK(i) total += isAmong(i, CASTING_LIGHTS) ? vec2(FACES(i) * lightVisibility(i, surface, true), 1.0) : vec2(0.0);
    FOR_EACH_LIGHT(ADD_TO_MASK)
    return total.y > 0.0 ? total.x / total.y : 1.0;
}

int lightCount() {
#if HAS_BINNED_LIGHTS
    return LIGHT_COUNT + lengthOf(lightsAround(vPosition));
#else
    return LIGHT_COUNT;
#endif
}

vec3 viewColor(Surface surface) {
#if defined(VIEW_WIREFRAME)
    return uWireColor;
#elif defined(VIEW_NORMALS)
    return surface.normal * 0.5 + 0.5;
#elif defined(VIEW_TANGENTS)
    return surface.tangent * 0.5 + 0.5;
#elif defined(VIEW_UV)
    return uvView(mainChart(surface).uv);
#elif defined(VIEW_DEPTH)
    return vec3(1.0 - storedDepth(vPosition));
#elif defined(VIEW_MIP_LEVEL)
    return heat(mipLevel(mainChart(surface)));
#elif defined(VIEW_LIGHT_COUNT)
    return lightCount() > 0 ? heat(log2(float(lightCount()))) : vec3(0.0);
#elif defined(VIEW_SHADOW_MASK)
    return vec3(shadowMask(surface));
#elif defined(VIEW_ALBEDO) || defined(VIEW_PARTS)
    return surface.material.albedo;
#elif defined(VIEW_ROUGHNESS)
    return roughnessView(surface.material);
#elif defined(VIEW_METALNESS)
    return metallicView(surface.material);
#elif defined(VIEW_OCCLUSION)
    return vec3(surface.material.occlusion * occludedShares(gathererAtPixel(surface, 1.0), surface).ambient);
#elif defined(VIEW_FACING)
    return facingView(seenFromBehind());
#else
    return vec3(1.0); // One more layer of overdraw.
#endif
}
