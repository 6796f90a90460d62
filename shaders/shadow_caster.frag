// Leaves a surface's depth in a shadow map, except where light passes through it.
#include "shared/color.glsl"
#include "stages/material.glsl"

void main() {
    // A fine pattern of holes, which the filters average to a pale shadow.
    float cutoff = STIPPLES ? bayerThreshold(ivec2(gl_FragCoord.xy)) : IS_CUT_OUT ? 0.5 : uAlphaCutoff;
    if (LETS_LIGHT_PAST && blockedShare(surfaceAtPixel().material) < cutoff) {
        discard;
    }
}
