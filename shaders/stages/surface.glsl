// A pixel's surface, as the stages that light it take it. It comes from stages/material.glsl, or from the G-buffer.
// Those stages take no derivatives, because in a pass over the screen the next pixel may show another surface.
#include "lib/material_maps.glsl"
#include "lib/view.glsl"
#include "shared/mapping.glsl"
#include "lib/indirect/probes.glsl"

// How much of the sharp cube a pixel sees along each of its rays, as lib/environment.glsl measures that.
struct CubeSpreads {
    float reflected;
    float ofCoat;
    float refracted;
};

struct Surface {
    vec3 position;
    mat2x3 perPixel; // The steps to the next pixels along x and y.
    vec3 depth;      // In the depth buffer, and its change over those steps.
    vec3 normal;     // On the side that is seen.
    vec3 faceNormal; // Of the triangle itself, on either side.
    vec3 coatNormal;
    vec3 tangent;    // For an anisotropic material, the way in which its highlight is stretched.
    MaterialValues material;
    vec3 ambient;    // Ka.
    Chart charts[CHART_COUNT]; // Shifted by parallax. The G-buffer has none.

    // stages/lit_surface.glsl adds these.
    CubeSpreads spreads;
    float pastRelief[8]; // The share of each main light that gets past the relief.
#ifdef PROBES
    ProbeLight probes;
#endif
};

// In the whole picture. It is the same for all the samples of a pixel.
vec2 pixelCenter() {
    return floor(gl_FragCoord.xy) + 0.5 + uPixelOrigin;
}
