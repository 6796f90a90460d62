// The shadow stage: the share of a light that reaches a pixel's surface.
#include "stages/material.glsl"
#include "lib/shadow_maps.glsl"
#include "lib/shadow_mask.glsl"

// Unless it `isNeeded`, the result may be anything from 0 to 1.
float lightVisibility(int light, Surface surface, bool isNeeded) {
#if defined(SHADOW_MASK_SAMPLES)
    float visibility = maskedVisibility(light);
#elif defined(SHADOWS_OFF)
    float visibility = 1.0;
#else
    vec3 faceNormal = cross(safeNormalize(dFdx(vPosition)), safeNormalize(dFdy(vPosition)));
    float visibility = shadowVisibility(light, vPosition, safeNormalize(faceNormal), isNeeded);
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
