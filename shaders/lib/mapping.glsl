// Where texture coordinates come from. The twin of render/shading/mapping.cpp.
#include "lib/common.glsl"
#include "lib/vertex.glsl"

// One way in which the maps lie over a point. Triplanar mapping blends three.
struct Chart {
    float weight;
    vec2 uv;
    vec3 uGradient; // How fast u grows in the scene, and which way.
    vec3 vGradient;
    vec2 uvPerX;    // From one pixel to the next.
    vec2 uvPerY;
};

#ifdef MAPPING_TRIPLANAR
#define CHART_COUNT 3
#else
#define CHART_COUNT 1
#endif

Chart planarChart(float weight, vec3 p, vec3 right, vec3 up) {
    return Chart(weight, vec2(dot(p, right), dot(p, up)) + 0.5, right, up, vec2(0.0), vec2(0.0));
}

// With its gradients in object space.
Chart generatedChart(int index, vec3 p, vec3 normal) {
#if defined(MAPPING_TRIPLANAR)
    // Leaving out the axes that a surface hardly faces keeps their stretched texels out of the blend.
    vec3 weights = max(abs(safeNormalize(normal)) - 0.5, 0.0);
    weights *= weights;
    float weight = weights[index] / max(weights.x + weights.y + weights.z, 1e-12);
    float side = normal[index] < 0.0 ? -1.0 : 1.0;
    vec3 right = index == 0 ? vec3(0.0, 0.0, -side) : vec3(index == 1 ? 1.0 : side, 0.0, 0.0);
    return planarChart(weight, p, right, index == 1 ? vec3(0.0, 0.0, -side) : vec3(0.0, 1.0, 0.0));
#else
    Chart chart = planarChart(1.0, p, vec3(1.0, 0.0, 0.0), vec3(0.0, 1.0, 0.0));
    float fromAxis2 = max(dot(p.xz, p.xz), 1e-8);
#ifndef MAPPING_PLANAR
    chart.uv.x = atan(p.x, fromAxis2 > 1e-8 ? p.z : 1.0) / (2.0 * PI) + 0.5;
    chart.uGradient = vec3(p.z, 0.0, -p.x) / (2.0 * PI * fromAxis2);
#endif
#ifdef MAPPING_SPHERICAL
    float fromAxis = sqrt(fromAxis2);
    chart.uv.y = atan(p.y, fromAxis) / PI + 0.5;
    chart.vGradient = vec3(-p.x * p.y, fromAxis2, -p.z * p.y) / (PI * fromAxis * (fromAxis2 + p.y * p.y));
#endif
    return chart;
#endif
}

// `perX` and `perY` are the steps in object space to the next pixels. Differences of the uv itself would leap
// where u wraps round, and draw a seam from the smallest mipmap.
Chart chartAt(int index, Vertex vertex, vec3 perX, vec3 perY) {
#ifdef MAPPING_UV
    return Chart(1.0, vertex.uv.xy, vertex.uGradient, vertex.vGradient, vec2(0.0), vec2(0.0));
#else
    Chart chart = generatedChart(index, vertex.objectPosition, vertex.objectNormal);
    chart.uvPerX = vec2(dot(chart.uGradient, perX), dot(chart.vGradient, perX));
    chart.uvPerY = vec2(dot(chart.uGradient, perY), dot(chart.vGradient, perY));
    chart.uGradient = vertex.gradientToScene * chart.uGradient;
    chart.vGradient = vertex.gradientToScene * chart.vGradient;
    return chart;
#endif
}

Chart chartAt(int index, Vertex vertex) {
    return chartAt(index, vertex, vec3(0.0), vec3(0.0));
}

// The squared lengths, in texels, of the two sides of a pixel's footprint.
vec2 footprint(Chart chart, vec2 texelsPerUv) {
    vec2 x = chart.uvPerX * texelsPerUv;
    vec2 y = chart.uvPerY * texelsPerUv;
    return max(vec2(dot(x, x), dot(y, y)), 1e-12);
}
