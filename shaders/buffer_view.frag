// Shows one of the frame's buffers in place of the picture. A picture of floats gets its numbers as they are.
#include "lib/shadow_depth.glsl"
#include "shared/color.glsl"
#include "shared/material_values.glsl"
#include "deferred/g_buffer.glsl"

#if G_BUFFER_SAMPLES > 1
uniform sampler2DMS uDepthBuffer;
#else
uniform sampler2D uDepthBuffer;
#endif
uniform float uDepthRatio;
uniform vec2 uBufferSize;
uniform sampler2D uShown; // The buffer of a pass, if that has run.
uniform bool uHasShown;
uniform float uExposure;

in vec2 vScreenUv;

layout(location = 0) out vec4 fragColor;

// The values that are stored first, and always while a buffer is shown.
MaterialValues materialAt(ivec3 texel) {
    vec4 layers[3] = vec4[](valuesAt(texel, 0), valuesAt(texel, 1), valuesAt(texel, 2));
    MaterialValues material;
#define LOAD(layer, channel, field) field = layers[layer][channel];
    FOR_EACH_CHANNEL(LOAD)
    return material;
}

vec3 shownColor(vec3 linear) {
    return IS_RAW ? linear : linearToSrgb(saturate(linear));
}

vec3 storedAt(ivec3 texel) {
#if defined(BUFFER_G_NORMAL)
    return IS_RAW ? vectorsAt(texel, 0)[0] : 0.5 + 0.5 * vectorsAt(texel, 0)[0];
#elif defined(BUFFER_G_ALBEDO)
    return shownColor(materialAt(texel).albedo);
#elif defined(BUFFER_G_SPECULAR)
    return shownColor(materialAt(texel).specular);
#elif defined(BUFFER_G_EMISSION)
    return shownColor(materialAt(texel).emission);
#elif defined(BUFFER_G_ROUGHNESS)
    return roughnessView(materialAt(texel));
#elif defined(BUFFER_G_METAL)
    return metallicView(materialAt(texel));
#else
    return vec3(IS_RAW ? depthAt(texel) : 1.0 - depthAt(texel));
#endif
}

#ifdef BUFFER_SHADOW_MAPS
uniform sampler2DArray uShadowMaps;
uniform int uMapCount;

// The maps are squares in rows, as large as fit in the picture.
vec3 shadowMapAt(vec2 pixel) {
    float columns = 1.0;
    float side = 0.0;
    for (float tried = 1.0; tried <= float(uMapCount); ++tried) {
        float fitting = min(uBufferSize.x / tried, uBufferSize.y / ceil(float(uMapCount) / tried));
        columns = fitting > side ? tried : columns;
        side = max(side, fitting);
    }
    vec2 grid = vec2(columns, ceil(float(uMapCount) / columns));
    vec2 place = (pixel - 0.5 * uBufferSize) / max(side, 1.0) + 0.5 * grid;
    float map = floor(place.x) + columns * (grid.y - 1.0 - floor(place.y));
    if (any(lessThan(place, vec2(0.0))) || any(greaterThanEqual(place, grid)) || map >= float(uMapCount)) {
        return vec3(0.0);
    }
    float depth = textureLod(uShadowMaps, vec3(fract(place), map), 0.0).r;
    return vec3(IS_RAW ? depth : 1.0 - 0.85 * depth); // An empty texel stays apart from the margin.
}
#endif

void main() {
    ivec3 texel = ivec3(vScreenUv * uBufferSize, 0);
#if defined(BUFFER_SHADOW_MAPS)
    fragColor = vec4(shadowMapAt(vScreenUv * uBufferSize), 1.0);
#elif defined(BUFFER_PROBES) || defined(BUFFER_REFLECTIONS) || defined(BUFFER_BLOOM)
    fragColor = vec4(uHasShown ? shownColor(uExposure * textureLod(uShown, vScreenUv, 0.0).rgb) : vec3(0.0), 1.0);
#elif defined(BUFFER_MOTION)
    vec2 pixels = uHasShown ? texelFetch(uShown, texel.xy, 0).xy * uBufferSize : vec2(0.0);
    fragColor = vec4(IS_RAW ? vec3(pixels, 0.0) : vec3(0.5 + 0.5 * pixels / (2.0 + length(pixels)), 0.5), 1.0);
#elif defined(BUFFER_DEPTH)
    float depth = texelFetch(uDepthBuffer, texel.xy, 0).r;
    fragColor = vec4(vec3(IS_RAW ? depth : 1.0 - evenDepth(depth, uDepthRatio)), 1.0);
#else
    fragColor = vec4(depthAt(texel) < 1.0 ? storedAt(texel) : vec3(0.0), 1.0);
#endif
}
