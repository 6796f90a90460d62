// Shows one shadow map: white near the light, and dark where it sees nothing.
#include "lib/shadow_depth.glsl"

uniform sampler2DArray uSource;
uniform int uLayer;
uniform float uDepthRatio;

in vec2 vScreenUv;

layout(location = 0) out vec4 fragColor;

void main() {
    float depth = textureLod(uSource, vec3(vScreenUv, uLayer), 0.0).r;
    bool isBorder = any(lessThan(min(vScreenUv, 1.0 - vScreenUv), fwidth(vScreenUv)));
    float grey = depth < 1.0 ? 1.0 - 0.8 * evenDepth(depth, uDepthRatio) : 0.06;
    fragColor = vec4(vec3(isBorder ? 0.6 : grey), 1.0);
}
