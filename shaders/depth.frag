// Leaves only a surface's depth, except where it is cut out.
#include "lib/surface.glsl"

void main() {
#ifdef COVERAGE_CUT_OUT
    if (surfaceAtPixel().opacity < uAlphaCutoff) {
        discard;
    }
#endif
}
