// Chooses how finely to cut a triangle, from its size on the screen.
#include "lib/material_maps.glsl"
#include "lib/vertex.glsl"
#include "lib/view.glsl"

layout(vertices = 3) out;

in Vertex vPlaced[];
out Vertex vCorners[];

#ifdef VIEW_WIREFRAME
const float PIXELS_PER_SEGMENT = 14.0; // Any finer, and the lines would merge into a sheet.
#else
const float PIXELS_PER_SEGMENT = 4.0; // At five, straight steps begin to look ragged.
#endif

// It depends on the two ends alone, and not on their order, so that both triangles at an edge cut it alike.
float segmentsBetween(vec3 a, vec3 b) {
    precise vec3 middle = 0.5 * (a + b);
    precise float size = distance(a, b);
    float w = max((uViewProjection * vec4(middle, 1.0)).w, 0.5 * size);
    return clamp(size * uPixelsPerUnit / (max(w, 1e-12) * PIXELS_PER_SEGMENT), 1.0, 64.0);
}

// True if the triangle is beyond one side of the view, however deep it is pushed.
bool isOutOfView() {
    vec3 aboveLow = vec3(-1.0);
    vec3 belowHigh = vec3(-1.0);
    for (int i = 0; i < 6; ++i) {
        Vertex corner = vPlaced[i % 3];
        vec3 position = corner.position - corner.displacement * (i < 3 ? 0.0 : uReliefDepth);
        vec4 clip = uViewProjection * vec4(position, 1.0);
        aboveLow = max(aboveLow, 1.05 * clip.w + clip.xyz);
        belowHigh = max(belowHigh, 1.05 * clip.w - clip.xyz);
    }
    return any(lessThan(min(aboveLow, belowHigh), vec3(0.0)));
}

void main() {
    vCorners[gl_InvocationID] = vPlaced[gl_InvocationID];
    if (gl_InvocationID == 0) {
        vec3 segments = vec3(segmentsBetween(vPlaced[1].position, vPlaced[2].position),
                             segmentsBetween(vPlaced[2].position, vPlaced[0].position),
                             segmentsBetween(vPlaced[0].position, vPlaced[1].position));
        segments *= isOutOfView() ? 0.0 : 1.0;
        gl_TessLevelOuter[0] = segments.x;
        gl_TessLevelOuter[1] = segments.y;
        gl_TessLevelOuter[2] = segments.z;
        gl_TessLevelInner[0] = dot(segments, vec3(1.0 / 3.0));
    }
}
