// Filters over the 3 x 3 pixels round one, which are given row by row.
#pragma once
#include "shared/common.glsl"

FN vec4 convolved(const vec4 pixels[9], vec3 alongX, vec3 alongY) {
    vec4 sum = vec4(0.0f);
    for (int i = 0; i < 9; ++i) {
        sum += alongX[i % 3] * alongY[i / 3] * pixels[i];
    }
    return sum;
}

FN vec4 boxFiltered(const vec4 pixels[9]) {
    return convolved(pixels, vec3(1.0f / 3.0f), vec3(1.0f / 3.0f));
}

FN vec4 binomialFiltered(const vec4 pixels[9]) {
    return convolved(pixels, vec3(0.25f, 0.5f, 0.25f), vec3(0.25f, 0.5f, 0.25f));
}

FN vec4 sobelFiltered(const vec4 pixels[9]) {
    vec3 dx = vec3(convolved(pixels, vec3(-1.0f, 0.0f, 1.0f), vec3(0.25f, 0.5f, 0.25f)));
    vec3 dy = vec3(convolved(pixels, vec3(0.25f, 0.5f, 0.25f), vec3(-1.0f, 0.0f, 1.0f)));
    return vec4(sqrt(dx * dx + dy * dy), 1.0f);
}

FN vec4 laplacianFiltered(const vec4 pixels[9]) {
    const float GAIN = 32.0f; // The kinks of Gouraud shading bend brightness by about a thousandth for each pixel.
    return vec4(GAIN * abs(vec3(pixels[1] + pixels[3] + pixels[5] + pixels[7] - 4.0f * pixels[4])), 1.0f);
}
