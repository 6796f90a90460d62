// Where texture coordinates come from.
#include "lib/vertex.glsl"
#include "shared/mapping.glsl"

// `perX` and `perY` are the steps in object space to the next pixels.
Chart chartAt(int index, Vertex vertex, vec3 perX, vec3 perY) {
#if defined(MAPPING_UV)
    return Chart(1.0, vertex.uv, vertex.uGradient, vertex.vGradient, vec2(0.0), vec2(0.0));
#elif defined(MAPPING_TRIPLANAR)
    return chartInScene(triplanarChart(index, vertex.objectPosition, vertex.objectNormal), perX, perY, vertex.gradientToScene);
#else
    return chartInScene(GENERATED_CHART(vertex.objectPosition), perX, perY, vertex.gradientToScene);
#endif
}

Chart chartAt(int index, Vertex vertex) {
    return chartAt(index, vertex, vec3(0.0), vec3(0.0));
}
