// Lights the surfaces of one group from the G-buffer. Deering et al. 1988; Saito and Takahashi 1990.
#include "stages/lights.glsl"
#include "stages/finish.glsl"
#include "lib/indirect/probes_at.glsl"
#include "deferred/g_buffer.glsl"

// Each takes a pixel's (x, y, 1): to its ray's point on the near plane, and to the step from there to the far plane.
uniform mat3 uToRayStart;
uniform mat3 uToRaySpan;

layout(location = 0) out vec4 fragColor;

// The step along the surface's plane to where the ray of the next pixel meets it. `axis` is 0 for x, and 1 for y.
vec3 stepToNextPixel(int axis, vec3 span, float depth, vec3 faceNormal) {
    vec3 across = uToRayStart[axis] + depth * uToRaySpan[axis];
    float closing = dot(span, faceNormal);
    return across - span * (dot(across, faceNormal) / (abs(closing) > 1e-20 ? closing : 1e-20));
}

// Only where it lies.
Surface surfaceAtDepth(float depth, vec3 faceNormal) {
    vec3 pixel = vec3(pixelCenter(), 1.0);
    vec3 span = uToRaySpan * pixel;
    Surface surface;
    surface.position = uToRayStart * pixel + depth * span;
    surface.faceNormal = faceNormal;
    surface.perPixel = mat2x3(stepToNextPixel(0, span, depth, faceNormal), stepToNextPixel(1, span, depth, faceNormal));
    vec2 clip = (uViewProjection * vec4(surface.position, 1.0)).zw;
    mat2x4 steps = mat3x4(uViewProjection) * surface.perPixel;
    float z = clip.x / clip.y;
    surface.depth = 0.5 * vec3(z + 1.0, vec2(steps[0].z - z * steps[0].w, steps[1].z - z * steps[1].w) / clip.y);
    return surface;
}

// What is the same for the whole group is not stored, and comes from the uniforms.
Surface storedSurface(ivec3 texel) {
    mat2x3 normals = vectorsAt(texel, 0);
    mat2x3 frame = STORES_FRAME == 1 ? vectorsAt(texel, 1) : mat2x3(normals[0], vec3(0.0));
    Surface surface = surfaceAtDepth(depthAt(texel), normals[1]);
    surface.normal = normals[0];
    surface.coatNormal = frame[0];
    surface.tangent = frame[1];
    surface.material = uMaterial;
    surface.ambient = uKa;
    surface.spreads = CubeSpreads(0.0, 0.0, 0.0);
#define LOAD(layer, channel, field) surface.field = valuesAt(texel, layer)[channel];
    FOR_EACH_CHANNEL(LOAD)
    findProbes(surface, true);
    return surface;
}

void main() {
#if PER_SAMPLE
    Surface surface = storedSurface(ivec3(gl_FragCoord.xy, gl_SampleID));
#else
    Surface surface = storedSurface(ivec3(gl_FragCoord.xy, 0));
#endif
    fragColor = storedColor(arrivingColor(surface, litColor(surface)));
}
