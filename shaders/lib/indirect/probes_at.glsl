// Finds a surface's share of the probes: where the probes' pass left it, if that drew the surface.
#include "lib/indirect/occlusion.glsl"

#ifdef PROBES_ON_SCREEN
uniform sampler2D uProbesOnScreen;
uniform sampler2D uProbeDepths;
#endif

void findProbes(inout Surface surface, bool isNeeded) {
#if defined(PROBES_ON_SCREEN)
    vec2 pixel = HAS_SAMPLES_OFF_CENTER ? matchingPixel(surface, uProbeDepths, 0).xy : pixelCenter();
    surface.probes = unpackProbeLight(texelFetch(uProbesOnScreen, ivec2(pixel), 0));
#elif defined(PROBES)
    surface.probes = blendProbes(surface.position, surface.normal, gathererAtPixel(surface, 1.0).faceNormal, isNeeded);
#endif
}
