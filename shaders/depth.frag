// Leaves only a surface's depth, except where it is cut out.
#include "stages/material.glsl"

void main() {
    if (IS_CUT_OUT && isCutAway(surfaceAtPixel())) {
        discard;
    }
}
