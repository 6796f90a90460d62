// Finds the next see-through surface behind those of the layer before. Everitt 2001, "Interactive Order-Independent
// Transparency".
#include "stages/material.glsl"

uniform sampler2D uPeeledDepth;

// Halfway between the two, so that the samples of a pixel that lie off its centre fall into the right one.
layout(location = 0) out vec4 layerFront;

void main() {
    Surface surface = surfaceAtPixel();
    float peeled = texelFetch(uPeeledDepth, ivec2(gl_FragCoord.xy), 0).r;
    // Surfaces that differ only by the rounding of their vertices share a layer, and are drawn in the file's order.
    float slack = fwidth(gl_FragCoord.z) / 128.0 + 3e-7;
    layerFront = vec4(0.5 * (peeled + gl_FragCoord.z));
    if (gl_FragCoord.z <= peeled + slack || isCutAway(surface) || (IS_BLENDED && surface.material.opacity <= 0.0)) {
        discard;
    }
}
