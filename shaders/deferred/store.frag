// Leaves a surface in the G-buffer, which engines/raster/deferred/g_buffer.h describes.
#include "stages/lit_surface.glsl"
#include "lib/indirect/octahedral.glsl"
#include "lib/output.glsl"

layout(location = 0) out float depth;
layout(location = 1) out vec4 normals;
#if STORES_FRAME
layout(location = 2) out vec4 frame;
#endif
#if VALUE_LAYERS > 0
layout(location = 3) out vec4 values[VALUE_LAYERS];
#endif

vec4 packedVectors(vec3 first, vec3 second) {
    return 0.5 + 0.5 * vec4(toOctahedral(first), toOctahedral(second));
}

// A mesh without tangents has zeros, which cannot be packed.
vec3 tangentOf(Surface surface) {
    return makeBrdfInput(surface.normal, surface.tangent, surface.normal, surface.material).tangent;
}

void main() {
    Surface surface = litSurfaceAtPixel(true);
    depth = dot(uDepthPlane, vec4(surface.position, 1.0));
    normals = packedVectors(surface.normal, surface.faceNormal);
#if STORES_FRAME
    frame = packedVectors(surface.coatNormal, tangentOf(surface));
#endif
#define STORE(layer, channel, field) values[layer][channel] = min(surface.field, uBrightest);
    FOR_EACH_CHANNEL(STORE)
    if (IS_CUT_OUT && isCutAway(surface)) {
        discard;
    }
}
