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
    precise vec2 uv = BLEND(uv);
    precise vec3 displacement = BLEND(displacement);
    precise vec3 objectPosition = BLEND(objectPosition);
    precise vec3 objectDirection = BLEND(objectDirection);
    precise vec3 seam = BLEND(seam);
#ifdef UV_PAIRS
    vec4 moreUvs[UV_PAIRS];
    for (int i = 0; i < UV_PAIRS; ++i) {
        moreUvs[i] = BLEND(moreUvs[i]);
    }
#endif
    return Vertex(position, safeNormalize(normal), vCorners[0].faceCentroid, BLEND(color), uv, BLEND(tangent),
                  BLEND(uGradient), BLEND(vGradient), BLEND(uvUnit), vCorners[0].scale, objectPosition, BLEND(objectNormal),
#ifndef MAPPING_UV
                  vCorners[0].gradientToScene,
#endif
#ifdef UV_PAIRS
                  moreUvs,
#endif
                  displacement, objectDirection, seam);
}

// True at a corner that is on a seam, and along an edge between two such.
bool isOnSeam() {
    vec3 others = 1.0 - vec3(vCorners[0].seam.z, vCorners[1].seam.z, vCorners[2].seam.z);
    return any(equal(gl_TessCoord, vec3(0.0))) && dot(gl_TessCoord, others) == 0.0;
}

// From nothing that differs between the seam's two sides.
float heightOnSeam(Vertex vertex) {
#ifdef MAPPING_UV
    int a = gl_TessCoord.x > 0.0 ? 0 : gl_TessCoord.y > 0.0 ? 1 : 2;
    int b = gl_TessCoord.z > 0.0 ? 2 : gl_TessCoord.y > 0.0 ? 1 : 0;
    float uvUnit = max(length(vCorners[a].displacement), length(vCorners[b].displacement));
    if (distance(vCorners[a].seam.xy, vCorners[b].seam.xy) * uvUnit <= 3.0 * distance(vCorners[a].position, vCorners[b].position)) {
        return heightAt(vertex.seam.xy, 0.0);
    }
    // The two ends took their uv from different islands, and what lies between those is no part of the surface.
    precise float height = gl_TessCoord[a] * heightAt(vCorners[a].seam.xy, 0.0) + gl_TessCoord[b] * heightAt(vCorners[b].seam.xy, 0.0);
#else
    vertex.objectNormal = vertex.objectDirection;
    float height = 0.0;
    for (int i = 0; i < CHART_COUNT; ++i) {
        Chart chart = chartAt(i, vertex);
        height += chart.weight * heightAt(chart.uv, 0.0);
    }
#endif
    return height;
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
    if (isOnSeam()) {
        height = heightOnSeam(vertex);
    }
    vertex.position -= vertex.displacement * ((1.0 - height) * uReliefDepth);
    emitVertex(vertex, safeNormalize(normal));
}
