// Smooths edges that it finds in the finished picture, after Lottes 2009, "FXAA".
#include "lib/output.glsl"

uniform sampler2D uSource;

layout(location = 0) out vec4 fragColor;

vec4 colorAt(vec2 offset) {
    return textureLod(uSource, (gl_FragCoord.xy + offset) / vec2(textureSize(uSource, 0)), 0.0);
}

// Edges are judged as the eye sees them, though colours are blended as light.
float perceived(float light) {
    return sqrt(max(light, 0.0));
}

float lightAt(vec2 offset) {
    return luminance(colorAt(offset).rgb);
}

// Follows the border between two rows until it no longer looks like `level`. Returns how far that is, and the
// change found there.
vec2 endOfEdge(vec2 start, vec2 along, float level, float tolerance, int steps) {
    vec2 end = vec2(0.0);
    for (int i = 0; i < steps && abs(end.y) <= tolerance; ++i) {
        end.x += i < 4 ? 1.0 : 2.0;
        end.y = lightAt(start + along * end.x) - level;
    }
    return end;
}

void main() {
    float here = lightAt(vec2(0.0));
    vec4 around = vec4(lightAt(vec2(-1, 0)), lightAt(vec2(1, 0)), lightAt(vec2(0, -1)), lightAt(vec2(0, 1)));
    float brightest = perceived(max(here, max(max(around.x, around.y), max(around.z, around.w))));
    float darkest = perceived(min(here, min(min(around.x, around.y), min(around.z, around.w))));
    bool isEdge = brightest - darkest > max(0.04, 0.125 * brightest);

    // The edge runs the way in which the diagonal neighbours differ least.
    float rising = lightAt(vec2(0.5, 0.5)) - lightAt(vec2(-0.5, -0.5));
    float falling = lightAt(vec2(-0.5, 0.5)) - lightAt(vec2(0.5, -0.5));
    bool level = abs(rising + falling) >= abs(rising - falling);
    vec2 sides = level ? around.zw : around.xy;
    bool towardsFirst = abs(sides.x - here) > abs(sides.y - here);
    float other = towardsFirst ? sides.x : sides.y;
    vec2 along = level ? vec2(1.0, 0.0) : vec2(0.0, 1.0);
    vec2 across = along.yx * (towardsFirst ? -1.0 : 1.0);

    // The nearer end tells which side of the stair step this pixel is on, and how much of it the edge cuts off.
    float middle = 0.5 * (here + other);
    int steps = isEdge ? 12 : 0;
    vec2 ahead = endOfEdge(0.5 * across, along, middle, 0.25 * abs(other - here), steps);
    vec2 behind = endOfEdge(0.5 * across, -along, middle, 0.25 * abs(other - here), steps);
    vec2 nearer = ahead.x < behind.x ? ahead : behind;
    bool isCut = isEdge && nearer.y * (here - middle) < 0.0;
    float shift = isCut ? max(0.5 - (nearer.x - 0.5) / (ahead.x + behind.x - 1.0), 0.0) : 0.0;
    fragColor = encoded(colorAt(across * shift));
}
