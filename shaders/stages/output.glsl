// The output stage: what happens to a surface's colour on its way into the target.
#include "stages/material.glsl"
#include "stages/finish.glsl"
#include "lib/observed.glsl"
#include "lib/stored_depth.glsl"

#if PEELS
// Where the layer that is being drawn begins and ends, as peel.frag left it.
uniform sampler2D uLayerFronts;
uniform sampler2D uLayerBacks;
uniform vec2 uLayerLimits; // The first layer has no front, and the last no back.

vec2 layerAt(ivec2 pixel) {
    pixel = min(pixel, textureSize(uLayerFronts, 0) - 1);
    return vec2(min(texelFetch(uLayerFronts, pixel, 0).r, uLayerLimits.x), max(texelFetch(uLayerBacks, pixel, 0).r, uLayerLimits.y));
}

bool isInOtherLayer() {
    vec2 layer = layerAt(ivec2(gl_FragCoord.xy));
    return gl_FragCoord.z < layer.x || gl_FragCoord.z >= layer.y;
}

// True only if that holds for all four pixels that share their derivatives, so that none needs this one.
bool isQuadInOtherLayer() {
    vec2 span = vec2(2.0, -1.0);
    for (int i = 0; i < 4; ++i) {
        vec2 layer = layerAt(ivec2(gl_FragCoord.xy) / 2 * 2 + ivec2(i & 1, i >> 1));
        span = vec2(min(span.x, layer.x), max(span.y, layer.x < layer.y ? layer.y : -1.0));
    }
    float reach = 1.01 * fwidth(gl_FragCoord.z) + 1e-6;
    return gl_FragCoord.z + reach < span.x || gl_FragCoord.z - reach >= span.y;
}
#else
bool isInOtherLayer() {
    return false;
}

bool isQuadInOtherLayer() {
    return false;
}
#endif

// `color` is premultiplied. This may discard the pixel, after which its neighbours' derivatives are undefined.
vec4 outputColor(Surface surface, vec4 color) {
    color = arrivingColor(surface, color);
    if (OBSERVED) {
        color = dimmedIfUnseen(color);
    }
#if SIMULATES_DEPTH
    gl_FragDepth = storedDepth(vPosition);
#endif
    if (isCutAway(surface) || isInOtherLayer() || (OBSERVED && isBeyondReach())) {
        discard;
    }
    return storedColor(color);
}
