// The last steps before the screen. Colours are premultiplied by their alpha until they are encoded.
#include "lib/tone.glsl"

uniform float uExposure;
uniform float uBrightest; // The most light that the target can hold.

vec4 toned(vec4 light) {
#if APPLIES_TONE
    return vec4(toneCurve(max(light.rgb * uExposure / max(light.a, 1e-6), 0.0)) * light.a, light.a);
#else
    return light;
#endif
}

// Bayer's 8 x 8 matrix, from 0 to 1: the bits of x ^ y and y, interleaved and reversed.
float bayerThreshold(ivec2 pixel) {
    int rank = 0;
    for (int bit = 0; bit < 3; ++bit) {
        rank = rank << 2 | ((pixel.x ^ pixel.y) >> bit & 1) << 1 | (pixel.y >> bit & 1);
    }
    return (float(rank) + 0.5) / 64.0;
}

vec4 encoded(vec4 color) {
#if ENCODES
    color.rgb /= max(color.a, 1e-6);
#if ENCODES_SRGB
    color.rgb = linearToSrgb(color.rgb);
#endif
#ifdef COLOR_STEPS
    float threshold = ORDERED_DITHER == 1 ? bayerThreshold(ivec2(gl_FragCoord.xy)) : 0.5;
    color.rgb = floor(color.rgb * float(COLOR_STEPS) + threshold) / float(COLOR_STEPS);
#endif
#endif
    return color;
}
