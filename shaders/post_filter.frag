// A 3 x 3 filter over the finished picture, in linear light. The twin of render/post_process.cpp.
#include "lib/output.glsl"

uniform sampler2D uSource;

layout(location = 0) out vec4 fragColor;

// The kinks of Gouraud shading bend brightness by about a thousandth for each pixel.
const float LAPLACIAN_GAIN = 32.0;

vec4 convolved(vec3 alongX, vec3 alongY) {
    vec4 sum = vec4(0.0);
    for (int y = 0; y < 3; ++y) {
        for (int x = 0; x < 3; ++x) {
            ivec2 at = clamp(ivec2(gl_FragCoord.xy) + ivec2(x, y) - 1, ivec2(0), textureSize(uSource, 0) - 1);
            sum += alongX[x] * alongY[y] * texelFetch(uSource, at, 0);
        }
    }
    return sum;
}

vec4 filtered() {
    const vec3 BINOMIAL = vec3(0.25, 0.5, 0.25);
#if defined(POST_BOX)
    return convolved(vec3(1.0 / 3.0), vec3(1.0 / 3.0));
#elif defined(POST_BINOMIAL)
    return convolved(BINOMIAL, BINOMIAL);
#elif defined(POST_SOBEL)
    vec3 dx = convolved(vec3(-1.0, 0.0, 1.0), BINOMIAL).rgb;
    vec3 dy = convolved(BINOMIAL, vec3(-1.0, 0.0, 1.0)).rgb;
    return vec4(sqrt(dx * dx + dy * dy), 1.0);
#else
    const vec3 BEND = vec3(1.0, -2.0, 1.0);
    const vec3 MIDDLE = vec3(0.0, 1.0, 0.0);
    return vec4(LAPLACIAN_GAIN * abs(convolved(BEND, MIDDLE) + convolved(MIDDLE, BEND)).rgb, 1.0);
#endif
}

void main() {
    fragColor = encoded(filtered());
}
