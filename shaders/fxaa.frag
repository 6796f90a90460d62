// Smooths the edges that it finds in a picture, after Lottes 2009, "FXAA". It tone-maps the picture too, which saves a pass.
#include "lib/output.glsl"

uniform sampler2D uSource;

layout(location = 0) out vec4 fragColor;

vec4 colorAt(ivec2 offset) {
    return texelFetch(uSource, clamp(ivec2(gl_FragCoord.xy) + offset, ivec2(0), textureSize(uSource, 0) - 1), 0);
}

// Clipping is near enough to the tone map for finding edges.
float lightAt(ivec2 offset) {
    return min(luminance(colorAt(offset).rgb) * (APPLIES_TONE ? uExposure : 1.0), 1.0);
}

// Edges are judged as the eye sees them, though colours are blended as light.
float perceived(float light) {
    return sqrt(max(light, 0.0));
}

struct EdgeEnds {
    vec2 distances; // Ahead, and behind.
    vec2 changes;   // Of the light, where each was found.
};

// Follows the border between two rows both ways, until it no longer looks like `level`.
EdgeEnds endsOfEdge(ivec2 along, ivec2 across, float level, float tolerance, int steps) {
    EdgeEnds ends = EdgeEnds(vec2(0.0), vec2(0.0));
    bvec2 goesOn = bvec2(true);
    for (int i = 0; i < steps && any(goesOn); ++i) {
        int reach = i < 4 ? i + 1 : 2 * i - 2;
        ivec2 ahead = along * reach;
        vec2 changes = 0.5 * vec2(lightAt(ahead) + lightAt(ahead + across), lightAt(-ahead) + lightAt(across - ahead)) - level;
        ends = EdgeEnds(mix(ends.distances, vec2(reach), goesOn), mix(ends.changes, changes, goesOn));
        goesOn = lessThanEqual(abs(ends.changes), vec2(tolerance));
    }
    return ends;
}

void main() {
    float here = lightAt(ivec2(0));
    vec4 around = vec4(lightAt(ivec2(-1, 0)), lightAt(ivec2(1, 0)), lightAt(ivec2(0, -1)), lightAt(ivec2(0, 1)));
    float brightest = perceived(max(here, max(max(around.x, around.y), max(around.z, around.w))));
    float darkest = perceived(min(here, min(min(around.x, around.y), min(around.z, around.w))));
    bool isEdge = brightest - darkest > max(0.04, 0.125 * brightest);

    // The edge runs the way in which the neighbours differ least.
    float rising = lightAt(ivec2(1, 1)) - lightAt(ivec2(-1, -1));
    float falling = lightAt(ivec2(-1, 1)) - lightAt(ivec2(1, -1));
    bool isLevel = abs(rising + falling + 2.0 * (around.w - around.z)) >= abs(rising - falling + 2.0 * (around.y - around.x));
    vec2 sides = isLevel ? around.zw : around.xy;
    bool towardsFirst = abs(sides.x - here) > abs(sides.y - here);
    float other = towardsFirst ? sides.x : sides.y;
    ivec2 along = isLevel ? ivec2(1, 0) : ivec2(0, 1);
    ivec2 across = along.yx * (towardsFirst ? -1 : 1);

    // The nearer end tells which side of the stair step this pixel is on, and how much of it the edge cuts off.
    float middle = 0.5 * (here + other);
    EdgeEnds ends = endsOfEdge(along, across, middle, 0.25 * abs(other - here), isEdge ? 12 : 0);
    vec2 nearer = ends.distances.x < ends.distances.y ? vec2(ends.distances.x, ends.changes.x) : vec2(ends.distances.y, ends.changes.y);
    bool isCut = isEdge && nearer.y * (here - middle) < 0.0;
    float shift = isCut ? max(0.5 - (nearer.x - 0.5) / (ends.distances.x + ends.distances.y - 1.0), 0.0) : 0.0;
    fragColor = encoded(mix(toned(colorAt(ivec2(0))), toned(colorAt(across)), shift));
}
