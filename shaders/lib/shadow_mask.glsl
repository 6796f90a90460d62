// How much of a light reaches a pixel, by the mask that its shadow volumes left.
#include "stages/surface.glsl"

#ifdef SHADOW_MASK_SAMPLES

#if SHADOW_MASK_SAMPLES > 1
uniform sampler2DMS uShadowMask;
uniform sampler2DMS uMaskDepths;
#else
uniform sampler2D uShadowMask;
uniform sampler2D uMaskDepths;
#endif

// The mask is of the nearest opaque surface, so only the samples that lie on this one count. It has none of a
// see-through surface, which is then lit.
float maskedVisibility(int light, Surface surface) {
    ivec2 pixel = ivec2(pixelCenter());
    float slack = abs(surface.depth.y) + abs(surface.depth.z) + 1e-6;
    vec2 total = vec2(0.0); // The samples in shadow, and all that count.
    for (int i = 0; i < SHADOW_MASK_SAMPLES; ++i) {
        int bits = int(round(255.0 * texelFetch(uShadowMask, pixel, i).r));
        total += abs(texelFetch(uMaskDepths, pixel, i).r - surface.depth.x) <= slack ? vec2(bits >> light & 1, 1.0) : vec2(0.0);
    }
    return 1.0 - total.x / max(total.y, 1.0);
}

#endif
