// How maps lie over a surface, and how much of them a pixel covers.
#pragma once
#include "shared/common.glsl"

// One way in which the maps lie over a point. Triplanar mapping blends three.
struct Chart {
    float weight;
    vec2 uv;
    vec3 uGradient; // How fast u grows, and which way.
    vec3 vGradient;
    vec2 uvPerX;    // From one pixel to the next.
    vec2 uvPerY;
};

// The generated charts take a point of object space, and give their gradients there.

FN Chart chartOnPlane(float weight, vec3 p, vec3 right, vec3 up) {
    return Chart(weight, vec2(dot(p, right), dot(p, up)) + 0.5f, right, up, vec2(0.0f), vec2(0.0f));
}

FN Chart planarChart(vec3 p) {
    return chartOnPlane(1.0f, p, vec3(1.0f, 0.0f, 0.0f), vec3(0.0f, 1.0f, 0.0f));
}

FN Chart cylindricalChart(vec3 p) {
    Chart chart = planarChart(p);
    float fromAxis2 = max(p.x * p.x + p.z * p.z, 1e-8f);
    chart.uv.x = atan(p.x, fromAxis2 > 1e-8f ? p.z : 1.0f) / (2.0f * PI) + 0.5f;
    chart.uGradient = vec3(p.z, 0.0f, -p.x) / (2.0f * PI * fromAxis2);
    return chart;
}

FN Chart sphericalChart(vec3 p) {
    Chart chart = cylindricalChart(p);
    float fromAxis2 = max(p.x * p.x + p.z * p.z, 1e-8f);
    float fromAxis = sqrt(fromAxis2);
    chart.uv.y = atan(p.y, fromAxis) / PI + 0.5f;
    chart.vGradient = vec3(-p.x * p.y, fromAxis2, -p.z * p.y) / (PI * fromAxis * (fromAxis2 + p.y * p.y));
    return chart;
}

// Leaving out the axes that a surface hardly faces keeps their stretched texels out of the blend.
FN Chart triplanarChart(int axis, vec3 p, vec3 normal) {
    vec3 weights = max(abs(safeNormalize(normal)) - 0.5f, 0.0f);
    weights *= weights;
    float weight = weights[axis] / max(weights.x + weights.y + weights.z, 1e-12f);
    float side = normal[axis] < 0.0f ? -1.0f : 1.0f;
    vec3 right = axis == 0 ? vec3(0.0f, 0.0f, -side) : vec3(axis == 1 ? 1.0f : side, 0.0f, 0.0f);
    return chartOnPlane(weight, p, right, axis == 1 ? vec3(0.0f, 0.0f, -side) : vec3(0.0f, 1.0f, 0.0f));
}

// `perX` and `perY` are the steps in object space to the next pixels. Differences of the uv itself would leap where
// u wraps round, and draw a seam from the smallest mipmap.
FN Chart chartInScene(Chart chart, vec3 perX, vec3 perY, mat3 gradientToScene) {
    chart.uvPerX = vec2(dot(chart.uGradient, perX), dot(chart.vGradient, perX));
    chart.uvPerY = vec2(dot(chart.uGradient, perY), dot(chart.vGradient, perY));
    chart.uGradient = gradientToScene * chart.uGradient;
    chart.vGradient = gradientToScene * chart.vGradient;
    return chart;
}

// The squared lengths, in texels, of the two sides of a pixel's footprint.
FN vec2 footprint(Chart chart, vec2 texelsPerUv) {
    vec2 x = chart.uvPerX * texelsPerUv;
    vec2 y = chart.uvPerY * texelsPerUv;
    return max(vec2(dot(x, x), dot(y, y)), 1e-12f);
}

// How many samples anisotropic filtering takes along the longer of a footprint's sides.
FN float anisotropicTaps(vec2 sides) {
    return min(ceil(max(sides.x, sides.y) / max(min(sides.x, sides.y), 1.0f)), 16.0f);
}

// The halvings along u and along v that a rip map is read at.
FN vec2 ripLevels(vec2 size, vec2 perX, vec2 perY) {
    return log2(max(sqrt(perX * perX + perY * perY) * size, 1.0f));
}

// A height map's mipmap, by the footprint's area. Its longer side would flatten a relief that is seen at a slant.
FN float heightLevel(Chart chart, vec2 texelsPerUv) {
    vec2 sides = footprint(chart, texelsPerUv);
    return max(0.25f * log2(sides.x * sides.y), 0.0f);
}

// `rise` is how fast the surface rises along u and v. Blinn 1978, "Simulation of Wrinkled Surfaces".
FN vec3 bumpedNormal(Chart chart, vec3 N, vec2 rise) {
    vec3 slope = rise.x * chart.uGradient + rise.y * chart.vGradient;
    return safeNormalize(N - slope + N * dot(N, slope));
}

FN mat3 generatedTangentFrame(Chart chart, vec3 N) {
    return mat3(safeNormalize(chart.uGradient - N * dot(N, chart.uGradient)),
                safeNormalize(chart.vGradient - N * dot(N, chart.vGradient)), N);
}

// `axes` takes the map's red and green to the surface's +u and +v.
FN vec3 mappedNormal(vec3 texel, mat2 axes, mat3 tangentFrame) {
    vec3 baked = texel * 2.0f - 1.0f;
    return safeNormalize(tangentFrame * vec3(axes * vec2(baked), baked.z));
}
