// A 3 x 3 filter over the finished picture, in linear light.
#include "lib/output.glsl"
#include "shared/post_filters.glsl"

uniform sampler2D uSource;

layout(location = 0) out vec4 fragColor;

void main() {
    vec4 pixels[9];
    for (int i = 0; i < 9; ++i) {
        ivec2 at = clamp(ivec2(gl_FragCoord.xy) + ivec2(i % 3, i / 3) - 1, ivec2(0), textureSize(uSource, 0) - 1);
        pixels[i] = texelFetch(uSource, at, 0);
    }
    fragColor = encoded(POST_FILTER(pixels));
}
