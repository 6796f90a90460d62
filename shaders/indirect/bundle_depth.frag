// Finds one layer of a bundle of rays: the next surfaces behind those of the layer before. Everitt 2001.
#include "lib/output.glsl"
#include "lib/surface.glsl"

uniform sampler2D uPeeledDepth;

void main() {
#if defined(COVERAGE_BLENDED)
    bool passes = surfaceAtPixel().opacity < bayerThreshold(ivec2(gl_FragCoord.xy));
#elif defined(COVERAGE_CUT_OUT)
    bool passes = surfaceAtPixel().opacity < uAlphaCutoff;
#else
    bool passes = false;
#endif
    if (passes || gl_FragCoord.z <= texelFetch(uPeeledDepth, ivec2(gl_FragCoord.xy), 0).r + 1e-6) {
        discard;
    }
}
