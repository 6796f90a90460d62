// The shadow stage: the share of a light that reaches a pixel's surface.
#include "stages/surface.glsl"
#include "lib/shadow_maps.glsl"
#include "lib/shadow_mask.glsl"

// Unless it `isNeeded`, the result may be anything from 0 to 1.
float lightVisibility(int light, Surface surface, bool isNeeded) {
#if defined(SHADOW_MASK_SAMPLES)
    float visibility = maskedVisibility(light, surface);
#elif defined(SHADOWS_OFF)
    float visibility = 1.0;
#else
    float visibility = shadowVisibility(light, surface.position, surface.faceNormal, isNeeded);
#endif
    return SELF_SHADOWS == 1 ? visibility * surface.pastRelief[light] : visibility;
}
