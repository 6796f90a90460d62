// Finds one layer of a bundle of rays: the next surfaces behind those of the layer before. Everitt 2001.
#include "shared/color.glsl"
#include "stages/material.glsl"

uniform sampler2D uPeeledDepth;

void main() {
    float cutoff = IS_BLENDED ? bayerThreshold(ivec2(gl_FragCoord.xy)) : uAlphaCutoff;
    bool passes = (IS_BLENDED || IS_CUT_OUT) && surfaceAtPixel().material.opacity < cutoff;
    if (passes || gl_FragCoord.z <= texelFetch(uPeeledDepth, ivec2(gl_FragCoord.xy), 0).r + 1e-6) {
        discard;
    }
}
