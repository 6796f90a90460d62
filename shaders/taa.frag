// Blends a frame into those before it, which are looked up where the pixel's surface then was.
#include "lib/output.glsl"

uniform sampler2D uSource;
uniform sampler2D uDepths;
uniform sampler2D uHistory;
uniform sampler2D uMotion;
uniform float uShareOfNew;

in vec2 vScreenUv;

layout(location = 0) out vec4 fragColor;

// A Catmull-Rom filter, from five bilinear taps that leave out its corners. One bilinear tap would blur the history a
// little more in each frame. Jimenez 2016, "Filmic SMAA".
vec4 historyAt(vec2 uv) {
    vec2 size = vec2(textureSize(uHistory, 0));
    vec2 first = floor(uv * size - 0.5) + 0.5;
    vec2 t = uv * size - first;
    vec2 before = -0.5 * t * (1.0 - t) * (1.0 - t);
    vec2 after = -0.5 * t * t * (1.0 - t);
    vec2 inner = 1.0 - before - after;
    vec2 middle = (first + t * (0.5 + t * (2.0 - 1.5 * t)) / inner) / size;
    vec2 low = (first - 1.0) / size;
    vec2 high = (first + 2.0) / size;
    vec4 outer = vec4(before.x, after.x, before.y, after.y) * inner.yyxx;
    vec4 sum = inner.x * inner.y * textureLod(uHistory, middle, 0.0) +
               outer.x * textureLod(uHistory, vec2(low.x, middle.y), 0.0) + outer.y * textureLod(uHistory, vec2(high.x, middle.y), 0.0) +
               outer.z * textureLod(uHistory, vec2(middle.x, low.y), 0.0) + outer.w * textureLod(uHistory, vec2(middle.x, high.y), 0.0);
    return max(sum / (inner.x * inner.y + dot(outer, vec4(1.0))), 0.0);
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 color = toned(texelFetch(uSource, pixel, 0));
    vec4 least = color;
    vec4 most = color;
    vec3 front = vec3(pixel, 1.0); // The nearest neighbour, so that an outline moves with the surface in front.
    for (int i = 0; i < 9; ++i) {
        ivec2 at = clamp(pixel + ivec2(i % 3, i / 3) - 1, ivec2(0), textureSize(uSource, 0) - 1);
        vec4 neighbour = toned(texelFetch(uSource, at, 0));
        least = min(least, neighbour);
        most = max(most, neighbour);
        float depth = texelFetch(uDepths, at, 0).r;
        front = depth < front.z ? vec3(at, depth) : front;
    }

    vec2 uv = vScreenUv - (REPROJECTS ? texelFetch(uMotion, ivec2(front.xy), 0).xy : vec2(0.0));
    vec4 history = historyAt(uv);
#if CLAMPS
    // A colour that no neighbour comes near belongs to a surface that has gone.
    history = clamp(history, least, most);
#endif
    bool wasSeen = uv == clamp(uv, 0.0, 1.0);
    fragColor = wasSeen ? mix(history, color, uShareOfNew) : color;
}
