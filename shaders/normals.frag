// The two normals that occlusion on the screen needs.
#include "stages/material.glsl"
#include "lib/indirect/octahedral.glsl"
#include "lib/indirect/occlusion.glsl"

layout(location = 0) out vec4 fragColor;

void main() {
    Surface surface = surfaceAtPixel();
    fragColor = vec4(toOctahedral(surface.normal), toOctahedral(gathererAtPixel(surface, 1.0).faceNormal));
    if (isCutAway(surface)) {
        discard;
    }
}
