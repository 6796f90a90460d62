// Finds one layer of a bundle of rays: the next surfaces behind those of the layer before. Everitt 2001.
#include "shared/color.glsl"
#include "stages/material.glsl"

uniform sampler2D uPeeledDepth;

void main() {
    bool passes = LETS_LIGHT_PAST && blockedShare(surfaceAtPixel().material) < bayerThreshold(ivec2(gl_FragCoord.xy));
    if (passes || gl_FragCoord.z <= texelFetch(uPeeledDepth, ivec2(gl_FragCoord.xy), 0).r + 1e-6) {
        discard;
    }
}
