// Blends a frame into those before it, which are looked up where the pixel's surface then was.
#include "lib/output.glsl"

uniform sampler2D uSource;
uniform sampler2D uDepths;
uniform sampler2D uHistory;
uniform mat4 uToLastFrame; // From clip space to clip space. It knows the camera's motion, and no object's.
uniform float uShareOfNew;
uniform float uNearOverFar; // 1 unless the depths are even ones, as lib/stored_depth.glsl leaves them.

in vec2 vScreenUv;

layout(location = 0) out vec4 fragColor;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 color = toned(texelFetch(uSource, pixel, 0));
    vec4 least = color;
    vec4 most = color;
    float depth = 1.0; // The nearest, so that an outline moves with the surface in front.
    for (int i = 0; i < 9; ++i) {
        ivec2 at = clamp(pixel + ivec2(i % 3, i / 3) - 1, ivec2(0), textureSize(uSource, 0) - 1);
        vec4 neighbour = toned(texelFetch(uSource, at, 0));
        least = min(least, neighbour);
        most = max(most, neighbour);
        depth = min(depth, texelFetch(uDepths, at, 0).r);
    }

    depth /= uNearOverFar + depth * (1.0 - uNearOverFar);
    vec4 before = uToLastFrame * vec4(vec3(vScreenUv, depth) * 2.0 - 1.0, 1.0);
    vec2 uv = before.xy / before.w * 0.5 + 0.5;
    vec4 history = textureLod(uHistory, uv, 0.0);
#if CLAMPS
    // A colour that no neighbour comes near belongs to a surface that has gone.
    history = clamp(history, least, most);
#endif
    bool wasSeen = before.w > 0.0 && uv == clamp(uv, 0.0, 1.0);
    fragColor = wasSeen ? mix(history, color, uShareOfNew) : color;
}
