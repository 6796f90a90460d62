// How much of a light reaches a point, by its shadow map (Williams 1978).
#include "stages/surface.glsl"
#include "lib/lights.glsl"
#include "lib/shadow_depth.glsl"

#ifndef SHADOWS_OFF

uniform sampler2DArrayShadow uShadowTests;
uniform sampler2DArray uShadowValues; // Depths; for VSM, their first two moments.
uniform float uShadowBias;
uniform float uShadowTexel; // As a share of the map's side.

// The maps of each light: none, one, four cascades or a cube's six faces.
const int FIRST_SHADOW_VIEW[] = int[](SHADOW_FIRSTS);
const int SHADOW_VIEW_COUNT[] = int[](SHADOW_COUNTS);

// Just short of what an empty texel holds, so that points beyond the far plane are not shadowed by nothing.
const float FURTHEST = 0.9999999;

// A point that receives a shadow, in the map's coordinates.
struct Receiver {
    float layer;
    vec4 clip;
    vec4 clipPerDistance; // Towards the light.
    vec3 point;
    mat2 uvPerLength;     // Across the light's ray.
    vec2 slope;           // Of depth over uv, along the receiving surface.
    float slack;
    float slackPerUv;
};

int chooseShadowView(int light, vec3 position) {
    int first = FIRST_SHADOW_VIEW[light];
    if (SHADOW_VIEW_COUNT[light] == 6) {
        vec3 ray = position - uLights[light].position.xyz;
        vec3 size = abs(ray);
        return first + (size.x >= max(size.y, size.z) ? int(ray.x < 0.0)
                        : size.y >= size.z            ? 2 + int(ray.y < 0.0)
                                                      : 4 + int(ray.z < 0.0));
    }
    // The finest cascade that holds the point, with room for a filter. The last covers the whole scene.
    int chosen = first + SHADOW_VIEW_COUNT[light] - 1;
    for (int i = SHADOW_VIEW_COUNT[light] - 2; i >= 0; --i) {
        vec2 fromCenter = abs((uShadowViews[first + i].matrix * vec4(position, 1.0)).xy - 0.5);
        chosen = max(fromCenter.x, fromCenter.y) < 0.47 - 2.0 * uShadowTexel ? first + i : chosen;
    }
    return chosen;
}

// `facing` is the normal of the triangle itself, on the side of the light.
Receiver receiverAt(int view, vec3 position, vec3 facing, vec3 L) {
    mat4 matrix = uShadowViews[view].matrix;
    Receiver r;
    r.layer = float(view);
    r.clip = matrix * vec4(position, 1.0);
    r.clipPerDistance = matrix * vec4(L, 0.0);
    r.point = r.clip.xyz / r.clip.w;

    // Two steps along the surface, each of one unit across the ray. The floor keeps a grazing light finite.
    vec3 right = safeNormalize(anyPerpendicular(L));
    vec3 up = cross(L, right);
    float NoL = max(dot(facing, L), 0.05);
    vec4 a = matrix * vec4(right - L * dot(facing, right) / NoL, 0.0);
    vec4 b = matrix * vec4(up - L * dot(facing, up) / NoL, 0.0);
    vec3 perRight = (a.xyz - r.point * a.w) / r.clip.w;
    vec3 perUp = (b.xyz - r.point * b.w) / r.clip.w;
    vec3 plane = cross(perRight, perUp);
    r.uvPerLength = mat2(perRight.xy, perUp.xy);
    r.slope = -plane.xy / plane.z;

    // A texel holds the depth at its centre, which differs from the point's by the slope across a texel. One
    // texel's length along the ray is added for surfaces that curve, and for rounding.
    float depthPerLength = abs(r.clipPerDistance.z - r.point.z * r.clipPerDistance.w) / r.clip.w;
    float depthPerUv = depthPerLength * inversesqrt(abs(plane.z));
    r.slack = uShadowBias * ((abs(r.slope.x) + abs(r.slope.y) + depthPerUv) * uShadowTexel + 3e-7);
    // Across a crease the next triangle rises above this one's plane, but too little to hide the light.
    r.slackPerUv = min(uShadowBias, 1.0) * 2.0 * depthPerUv;
    return r;
}

// The depth that a neighbouring texel must reach not to count as in the way. It follows the surface only
// towards the light: following it away would count the far wall of a hollow.
float depthToBeat(Receiver r, vec2 offset) {
    float rise = -min(dot(r.slope, offset), 0.0) * min(uShadowBias, 1.0);
    return min(r.point.z - rise - r.slack - r.slackPerUv * length(offset), FURTHEST);
}

float shadowTest(Receiver r, vec2 offset) {
    // Zero gradients stand for level 0: arrays of shadow maps have no textureLod.
    return textureGrad(uShadowTests, vec4(r.point.xy + offset, r.layer, depthToBeat(r, offset)), vec2(0.0), vec2(0.0));
}

// Reeves, Salesin and Cook 1987. Each test is itself a blend of four.
float percentageCloser(Receiver r) {
    float sum = 0.0;
    for (int y = -1; y <= 1; ++y) {
        for (int x = -1; x <= 1; ++x) {
            sum += shadowTest(r, vec2(x, y) * uShadowTexel);
        }
    }
    return sum / 9.0;
}

// Donnelly and Lauritzen 2006. The tail of Chebyshev's bound is cut off, as light leaks through it.
float varianceShadow(Receiver r, float depthRatio) {
    vec2 moments = textureLod(uShadowValues, vec3(r.point.xy, r.layer), 0.0).rg;
    float excess = max(evenDepth(saturate(r.point.z - 2.0 * r.slack), depthRatio) - moments.x, 0.0);
    float variance = max(moments.y - moments.x * moments.x, 3e-7);
    return saturate((variance / (variance + excess * excess) - 0.15) / 0.85);
}

#ifdef SHADOWS_PCSS
uniform sampler2DArray uShadowClearance; // The depth down to which no penumbra reaches.

// From the receiver, along the ray, to where the map's depth is `depth`.
float distanceToDepth(Receiver r, float depth) {
    return max((depth * r.clip.w - r.clip.z) / (r.clipPerDistance.z - depth * r.clipPerDistance.w), 0.0);
}

// The disc round the receiver, in uv, over which a caster at `depth` hides part of the light.
mat2 penumbra(Receiver r, int light, float lightDistance, float depth) {
    float gap = distanceToDepth(r, depth);
    float radius = uLights[light].radius * gap;
    if (isAmong(light, POSITIONED_LIGHTS)) {
        radius /= max(lightDistance - gap, 0.25 * lightDistance);
    }
    float uvScale = max(length(r.uvPerLength[0]), length(r.uvPerLength[1]));
    return r.uvPerLength * (clamp(radius * uvScale, 1.5 * uShadowTexel, 0.25) / uvScale);
}

const mat2 GOLDEN_TURN = mat2(-0.73736888, 0.67549029, -0.67549029, -0.73736888);

// The depth under a tap if it is in the way, and 1 for that; otherwise zeros.
vec2 casterAt(Receiver r, vec2 offset) {
    float depth = textureLod(uShadowValues, vec3(r.point.xy + offset, r.layer), 0.0).r;
    return depth < depthToBeat(r, offset) ? vec2(depth, 1.0) : vec2(0.0);
}

// The share of a disc that is in the way. One that spans few texels needs few taps, which must blend those texels.
// Over a wide one, the taps lie too far apart for blending to help.
float hiddenShare(Receiver r, mat2 disc, vec2 spoke, bool isNeeded) {
    const int NARROW_TAPS = 10;
    const int WIDE_TAPS = 32;
    bool isNarrow = max(length(disc[0]), length(disc[1])) < 3.0 * uShadowTexel;
    float hidden = 0.0;
    for (int i = 0; i < (isNeeded && isNarrow ? NARROW_TAPS : 0); ++i, spoke = GOLDEN_TURN * spoke) {
        hidden += 1.0 - shadowTest(r, disc * spoke * sqrt((float(i) + 0.5) / float(NARROW_TAPS)));
    }
    for (int i = 0; i < (isNeeded && !isNarrow ? WIDE_TAPS : 0); ++i, spoke = GOLDEN_TURN * spoke) {
        hidden += casterAt(r, disc * spoke * sqrt((float(i) + 0.5) / float(WIDE_TAPS))).y;
    }
    return hidden / float(isNarrow ? NARROW_TAPS : WIDE_TAPS);
}

// Where to look for casters.
struct Search {
    mat2 disc;
    int taps;
};

const int FULL_SEARCH_TAPS = 16;

Search searchAround(Receiver r, int light, float lightDistance) {
    const int CLOSE_SEARCH_TAPS = 6;
    const float CLOSE_TEXELS = 8.0;
    float clearance = textureLod(uShadowClearance, vec3(r.point.xy, r.layer), 0.0).r;
    mat2 close = penumbra(r, light, lightDistance, min(clearance, r.point.z));
    mat2 full = penumbra(r, light, lightDistance, 0.0);
    vec2 reach = vec2(length(vec2(full[0].x, full[1].x)), length(vec2(full[0].y, full[1].y)));
    // Only a map that takes in all the casters has an empty rim, which is what a tap beyond it reads.
    bool missesMap = any(greaterThan(abs(r.point.xy - 0.5), 0.5 + reach)) && isAmong(light, LIGHTS_WITH_EMPTY_RIM);
    // A surface that casts shadows is a little behind its own cell's clearance.
    bool isClose = max(length(close[0]), length(close[1])) < CLOSE_TEXELS * uShadowTexel;
    // One tap finds a speck that the clearance has missed.
    return Search(isClose ? close : full, missesMap || r.point.z <= clearance ? 1 : isClose ? CLOSE_SEARCH_TAPS : FULL_SEARCH_TAPS);
}

// Fernando 2005, "Percentage-Closer Soft Shadows". The taps lie on a spiral of golden angles (Vogel 1979), which
// each pixel turns by its own amount (Jimenez 2014), so that too few of them give fine grain and not bands.
//
// A pixel that has no need of taps runs its loops no times. Some drivers would run both sides of a branch.
float softShadow(Receiver r, int light, float lightDistance, bool isNeeded) {
    float turn = 2.0 * PI * fract(52.9829189 * fract(dot(pixelCenter(), vec2(0.06711056, 0.00583715))));
    vec2 spoke = vec2(cos(turn), sin(turn));

    Search search = searchAround(r, light, lightDistance);
    float stride = 1.0 / float(max(search.taps - 1, 1));
    vec2 casters = vec2(0.0); // Their depths summed, and their number.
    for (int i = 0; i < (isNeeded ? search.taps : 0); ++i, spoke = GOLDEN_TURN * spoke) {
        casters += casterAt(r, search.disc * spoke * (float(i) * stride));
    }

    // Where no tap met a caster the pixel is wholly lit, and where all of a full search did it is wholly dark.
    bool isDark = casters.y == float(FULL_SEARCH_TAPS);
    mat2 disc = penumbra(r, light, lightDistance, casters.x / max(casters.y, 1.0));
    float hidden = hiddenShare(r, disc, spoke, casters.y > 0.0 && !isDark);
    return isDark ? 0.0 : 1.0 - hidden;
}
#endif

// `faceNormal` may point either way. Unless it `isNeeded`, the result may be anything from 0 to 1.
float shadowVisibility(int light, vec3 position, vec3 faceNormal, bool isNeeded) {
    if (SHADOW_VIEW_COUNT[light] == 0) {
        return 1.0;
    }
    vec3 L = incidence(light, position).L;
    int view = chooseShadowView(light, position);
    Receiver r = receiverAt(view, position, dot(faceNormal, L) < 0.0 ? -faceNormal : faceNormal, L);
#if defined(SHADOWS_HARD)
    float visibility = shadowTest(r, vec2(0.0));
#elif defined(SHADOWS_PCF)
    float visibility = percentageCloser(r);
#elif defined(SHADOWS_VSM)
    float visibility = varianceShadow(r, uShadowViews[view].depthRatio);
#else
    // This runs once. llvmpipe's compile time grows exponentially with a run of loops that follow each other, and
    // a loop round each light's ends the run. For the first two lights the condition is a constant.
    float visibility;
    do {
        visibility = softShadow(r, light, distance(position, uLights[light].position.xyz), isNeeded);
    } while (light >= 2 && uShadowTexel < 0.0);
#endif
    return r.clip.w > 0.0 && r.point.z > 0.0 ? visibility : 1.0;
}

#endif
