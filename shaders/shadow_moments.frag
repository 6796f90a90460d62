// One direction of the blur that makes a variance shadow map. The first also halves the depth map's size.
#include "lib/shadow_depth.glsl"

#if FROM_DEPTH
uniform sampler2DArray uSource;
uniform int uLayer;
uniform float uDepthRatio;

vec2 momentsAt(int offset) {
    vec2 uv = 2.0 * (gl_FragCoord.xy + vec2(offset, 0.0)) / vec2(textureSize(uSource, 0).xy);
    vec4 depths = textureGather(uSource, vec3(uv, uLayer));
    for (int i = 0; i < 4; ++i) {
        depths[i] = evenDepth(depths[i], uDepthRatio);
    }
    return 0.25 * vec2(dot(depths, vec4(1.0)), dot(depths, depths));
}
#else
uniform sampler2D uSource;

vec2 momentsAt(int offset) {
    return textureLod(uSource, (gl_FragCoord.xy + vec2(0.0, offset)) / vec2(textureSize(uSource, 0)), 0.0).rg;
}
#endif

layout(location = 0) out vec2 moments;

void main() {
    moments = (momentsAt(-2) + 4.0 * momentsAt(-1) + 6.0 * momentsAt(0) + 4.0 * momentsAt(1) + momentsAt(2)) / 16.0;
}
