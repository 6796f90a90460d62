// A scale of colours from 0 to 7, already sRGB. Each is brighter than the last, so the order survives in grey.
#pragma once
#include "shared/common.glsl"

FN vec3 heat(float level) {
    vec3 color = mix(vec3(0.13f, 0.16f, 0.55f), vec3(0.45f, 0.18f, 0.66f), saturate(level));
    color = mix(color, vec3(0.74f, 0.22f, 0.52f), saturate(level - 1.0f));
    color = mix(color, vec3(0.93f, 0.35f, 0.27f), saturate(level - 2.0f));
    color = mix(color, vec3(0.99f, 0.56f, 0.15f), saturate(level - 3.0f));
    color = mix(color, vec3(1.00f, 0.77f, 0.18f), saturate(level - 4.0f));
    color = mix(color, vec3(1.00f, 0.93f, 0.50f), saturate(level - 5.0f));
    return mix(color, vec3(1.0f), saturate(level - 6.0f));
}
