// Makes a vertex inside a triangle, and pushes it down to the height map's surface.
#include "lib/emit_vertex.glsl"
#include "lib/relief.glsl"

layout(triangles, equal_spacing, ccw) in;

in Vertex vCorners[];

#define BLEND(f) (gl_TessCoord.x * vCorners[0].f + gl_TessCoord.y * vCorners[1].f + gl_TessCoord.z * vCorners[2].f)

Vertex blendedVertex() {
    // No fused multiply-adds: they would round a shared edge differently for its two triangles.
    precise vec3 position = BLEND(position);
    precise vec3 normal = BLEND(normal);
    precise vec4 uv = BLEND(uv);
    return Vertex(position, safeNormalize(normal), vCorners[0].faceCentroid, BLEND(color), uv, BLEND(tangent),
                  BLEND(uGradient), BLEND(vGradient), BLEND(uvUnit), BLEND(objectPosition), BLEND(objectNormal),
                  vCorners[0].gradientToScene);
}

void main() {
    Vertex vertex = blendedVertex();
    float depth = uReliefDepth * vertex.uvUnit;
    float height = 0.0;
    vec3 normal = vec3(0.0);
    for (int i = 0; i < CHART_COUNT; ++i) {
        Chart chart = chartAt(i, vertex);
        height += chart.weight * heightAt(chart.uv, 0.0);
        normal += chart.weight * bumpNormal(chart, vertex.normal, depth);
    }
    vertex.position -= vertex.normal * (1.0 - height) * depth;
    emitVertex(vertex, safeNormalize(normal));
}
