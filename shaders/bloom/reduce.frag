// Shrinks the light to the next level of bloom's pyramid.
#include "shared/bloom.glsl"

uniform vec2 uFootprint;
uniform float uSoftness;

layout(location = 0) out vec4 fragColor;

#if SAMPLES > 1
uniform sampler2DMS uSource;

vec4 lightAt(ivec2 pixel) {
    pixel = clamp(pixel, ivec2(0), textureSize(uSource) - 1);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < SAMPLES; ++i) {
        sum += texelFetch(uSource, pixel, i);
    }
    return sum / float(SAMPLES);
}
#else
uniform sampler2D uSource;

vec4 lightAt(ivec2 pixel) {
    return texelFetch(uSource, clamp(pixel, ivec2(0), textureSize(uSource, 0) - 1), 0);
}
#endif

void main() {
    vec2 center = gl_FragCoord.xy * uFootprint;
    vec2 reach = reductionReach(uFootprint, uSoftness);
    ivec2 low = ivec2(ceil(center - reach - 0.5));
    ivec2 high = ivec2(floor(center + reach - 0.5));
    vec4 sum = vec4(0.0);
    float total = 0.0;
    for (int y = low.y; y <= high.y; ++y) {
        for (int x = low.x; x <= high.x; ++x) {
            float weight = reductionWeight(vec2(x, y) + 0.5 - center, reach, uSoftness);
            vec4 light = lightAt(ivec2(x, y));
            // One NaN from a user's shader would spread over the whole picture.
            bool isNumber = all(lessThan(floatBitsToUint(light) & 0x7fffffffu, uvec4(0x7f800000u)));
            sum += isNumber ? weight * max(light, 0.0) : vec4(0.0);
            total += weight;
        }
    }
    fragColor = sum / total;
}
