// Colours a pixel of a surface. Each stage is a file of stages/, and engines/raster/surface_key.h lists what may
// differ between the variants.
#include "stages/lit_surface.glsl"
#include "stages/lights.glsl"
#include "stages/views.glsl"
#include "stages/output.glsl"

layout(location = 0) out vec4 fragColor;

void main() {
    if (isQuadInOtherLayer()) {
        discard;
    }
    Surface surface = litSurfaceAtPixel(!isInOtherLayer());
#if SHOWS_LIGHT
    vec4 color = litColor(surface);
#else
    vec4 color = vec4(viewColor(surface), 1.0) * (IS_BLENDED ? surface.material.opacity : 1.0);
#endif
    fragColor = outputColor(surface, color);
}
