// Adds to a surface what lighting needs of its triangle and its height map.
#include "stages/material.glsl"
#include "lib/environment.glsl"
#include "lib/indirect/probes_at.glsl"
#include "lib/lights.glsl"
#include "shared/surface_color.glsl"

float shareOfLightPastRelief(int light, Surface surface) {
#if SELF_SHADOWS
    float unblocked = 0.0;
    for (int i = 0; i < CHART_COUNT; ++i) {
        Chart chart = surface.charts[i];
        vec2 towardsLight = uvAlong(incidence(light, vPosition).L, chart, safeNormalize(vNormal), uReliefDepth * vUvUnit);
        unblocked += chart.weight * reliefVisibility(chart, chart.weight > 0.0 ? towardsLight : vec2(0.0));
    }
    return unblocked;
#else
    return 1.0;
#endif
}

// `isNeeded` is false for a pixel that will be thrown away.
Surface litSurfaceAtPixel(bool isNeeded) {
    Surface surface = surfaceAtPixel();
    vec3 V = towardsEye(vPosition);
    surface.spreads = CubeSpreads(cubeSpread(reflect(-V, surface.normal)), cubeSpread(reflect(-V, surface.coatNormal)),
                                  cubeSpread(refractedRay(surface.normal, V, uEnvIor)));
#define NOTE_RELIEF(i) surface.pastRelief[i] = shareOfLightPastRelief(i, surface);
    FOR_EACH_LIGHT(NOTE_RELIEF)
    findProbes(surface, isNeeded);
    return surface;
}
