// Combines a pixel's samples. Each is tone-mapped first, or one very bright sample would swamp the rest.
#include "lib/output.glsl"

layout(location = 0) out vec4 fragColor;

#if SAMPLES > 1
uniform sampler2DMS uSource;

vec4 combined(ivec2 pixel) {
    vec4 sum = vec4(0.0);
    for (int i = 0; i < SAMPLES; ++i) {
        sum += toned(texelFetch(uSource, pixel, i));
    }
    return sum / float(SAMPLES);
}
#else
uniform sampler2D uSource;
uniform vec4 uTaps[TAP_COUNT]; // An offset in pixels, and a weight.

vec4 combined(ivec2 pixel) {
    vec4 sum = vec4(0.0);
    for (int i = 0; i < TAP_COUNT; ++i) {
        ivec2 at = clamp(pixel + ivec2(uTaps[i].xy), ivec2(0), textureSize(uSource, 0) - 1);
        sum += uTaps[i].z * toned(texelFetch(uSource, at, 0));
    }
    return sum;
}
#endif

void main() {
    fragColor = encoded(combined(ivec2(gl_FragCoord.xy)));
}
