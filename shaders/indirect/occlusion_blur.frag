// Averages four pixels of occlusion along one axis, which is the period of its noise, but not across an edge.
#include "lib/indirect/depth_buffer.glsl"

uniform sampler2D uSource;
uniform vec2 uStep;

layout(location = 0) out vec2 occlusion;

void main() {
    occlusion = texelFetch(uSource, ivec2(gl_FragCoord.xy), 0).rg;
    if (occlusion.y == 1.0) {
        return;
    }
    Center c = centerAtPixel();
    vec2 sum = vec2(occlusion.x, 1.0);
    for (int i = -2; i <= 2; i += i == -1 ? 2 : 1) {
        vec2 pixel = clamp(gl_FragCoord.xy + float(i) * uStep, vec2(0.5), screenSize() - 0.5);
        vec2 other = texelFetch(uSource, ivec2(pixel), 0).rg;
        bool isOnPlane = other.y < 1.0 && abs(dot(unproject(pixel, other.y) - c.P, c.faceNormal)) < 3.0 * c.pixelWidth;
        sum += isOnPlane ? vec2(other.x, 1.0) * (abs(i) == 2 ? 0.5 : 1.0) : vec2(0.0);
    }
    occlusion.x = sum.x / sum.y;
}
