// The normal of the triangle itself, for occlusion on the screen. A smooth one would have a coarse mesh hide itself.
#include "lib/occlusion.glsl"

layout(location = 0) out vec4 fragColor;

void main() {
    Surface surface = surfaceAtPixel();
    fragColor = vec4(gathererAtPixel(surface, 1.0).faceNormal, 1.0);
#if defined(COVERAGE_CUT_OUT)
    if (surface.opacity < uAlphaCutoff) {
        discard;
    }
#endif
}
