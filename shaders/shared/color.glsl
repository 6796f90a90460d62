// Encoding and dithering a colour.
#pragma once
#include "shared/common.glsl"

// IEC 61966-2-1.
FN float linearToSrgb(float linear) {
    return linear <= 0.0031308f ? 12.92f * linear : 1.055f * pow(linear, 1.0f / 2.4f) - 0.055f;
}

FN vec3 linearToSrgb(vec3 linear) {
    return vec3(linearToSrgb(linear.r), linearToSrgb(linear.g), linearToSrgb(linear.b));
}

// By ITU-R BT.709.
FN float luminance(vec3 linear) {
    return dot(linear, vec3(0.2126f, 0.7152f, 0.0722f));
}

// Bayer's 8 x 8 matrix, from 0 to 1: the bits of x ^ y and y, interleaved and reversed.
FN float bayerThreshold(ivec2 pixel) {
    int rank = 0;
    for (int bit = 0; bit < 3; ++bit) {
        rank = rank << 2 | ((pixel.x ^ pixel.y) >> bit & 1) << 1 | (pixel.y >> bit & 1);
    }
    return (float(rank) + 0.5f) / 64.0f;
}

// The level at or below a colour, once `threshold` of a step is added.
FN vec3 quantized(vec3 color, float steps, float threshold) {
    return saturate(floor(color * steps + threshold) / steps);
}
