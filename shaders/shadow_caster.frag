// Leaves a surface's depth in a shadow map, except where light passes through it.
#include "lib/output.glsl"
#include "lib/surface.glsl"

void main() {
#if !defined(COVERAGE_OPAQUE)
    float opacity = surfaceAtPixel().opacity;
#if defined(COVERAGE_BLENDED) && STIPPLES
    // A fine pattern of holes, which the filters average to a pale shadow.
    if (opacity < bayerThreshold(ivec2(gl_FragCoord.xy))) {
#else
    if (opacity < uAlphaCutoff) {
#endif
        discard;
    }
#endif
}
