// The surface that a height map stands for, which lies (1 - height) * depth below the polygon. `depth` is in the
// scene's units throughout.
#include "lib/mapping.glsl"
#include "lib/material_maps.glsl"

#ifdef HEIGHT_MAP

float heightAt(vec2 uv, float level) {
    return textureLod(HEIGHT_MAP, uHeightMap.transform * vec3(uv, 1.0), level).HEIGHT_CHANNEL.r;
}

vec2 heightTexelsPerUv() {
    vec2 scale = vec2(length(uHeightMap.transform[0]), length(uHeightMap.transform[1]));
    return max(vec2(textureSize(HEIGHT_MAP, 0)) * scale, 1e-6);
}

float heightLevel(Chart chart) {
    return heightLevel(chart, heightTexelsPerUv());
}

// Differences across whole texels change smoothly from one texel to the next. The filtered height's own slope is
// constant in each, and shows as blocks.
vec3 bumpNormal(Chart chart, vec3 N, float depth) {
    float level = heightLevel(chart);
    vec3 reach = vec3(exp2(level) / heightTexelsPerUv(), 0.0);
    vec2 rise = vec2(heightAt(chart.uv + reach.xz, level) - heightAt(chart.uv - reach.xz, level),
                     heightAt(chart.uv + reach.zy, level) - heightAt(chart.uv - reach.zy, level)) / (2.0 * reach.xy);
    return bumpedNormal(chart, N, depth * rise);
}

// How uv changes along `ray` while it climbs the relief's whole depth. The floor keeps a grazing ray finite.
vec2 uvAlong(vec3 ray, Chart chart, vec3 N, float depth) {
    float rise = dot(ray, N);
    vec3 sideways = ray - N * rise;
    return vec2(dot(sideways, chart.uGradient), dot(sideways, chart.vGradient)) * depth / max(abs(rise), 0.05);
}

// Kaneko et al. 2001, "Detailed Shape Representation with Parallax Mapping".
vec2 parallaxUv(Chart chart, vec2 towardsEye) {
    return chart.uv - towardsEye * (1.0 - heightAt(chart.uv, heightLevel(chart)));
}

// About one step for every second texel that the ray crosses.
int stepsAcross(vec2 uvSpan, float level, float most) {
    return int(clamp(0.5 * length(uvSpan * heightTexelsPerUv()) / exp2(level), 4.0, most));
}

// Tatarchuk 2006, "Dynamic Parallax Occlusion Mapping". Steps down the ray until it is under the surface, then
// closes in on the crossing by false position.
vec2 marchedUv(Chart chart, vec2 towardsEye) {
    float level = heightLevel(chart);
    int steps = stepsAcross(towardsEye, level, 64.0);
    // Each holds how far down the ray is, from 0 to 1, and how far above the surface it is there.
    vec2 below = vec2(0.0, 1.0 - heightAt(chart.uv, level));
    vec2 above = below;
    for (int i = 1; i <= steps && below.y > 0.0; ++i) {
        float down = float(i) / float(steps);
        above = below;
        below = vec2(down, 1.0 - down - heightAt(chart.uv - towardsEye * down, level));
    }
    for (int i = 0; i < 3; ++i) {
        float down = 0.5 * (above.x + below.x);
        vec2 middle = vec2(down, 1.0 - down - heightAt(chart.uv - towardsEye * down, level));
        above = middle.y > 0.0 ? middle : above;
        below = middle.y > 0.0 ? below : middle;
    }
    return chart.uv - towardsEye * mix(above.x, below.x, saturate(above.y / max(above.y - below.y, 1e-6)));
}

// How much of a light gets past the relief to the chart's point.
float reliefVisibility(Chart chart, vec2 towardsLight) {
    float level = heightLevel(chart);
    float start = heightAt(chart.uv, level);
    int steps = stepsAcross(towardsLight * (1.0 - start), level, 32.0);
    float deepest = 0.0;
    for (int i = 1; i <= steps; ++i) {
        float climb = (1.0 - start) * float(i) / float(steps);
        deepest = max(deepest, heightAt(chart.uv + towardsLight * climb, level) - start - climb);
    }
    return 1.0 - smoothstep(0.005, 0.05, deepest); // The slack is for heights that were rounded to 8 bits.
}

#endif
