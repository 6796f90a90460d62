// The last steps of a surface's colour, whether it is drawn forward or deferred. Colours are premultiplied.
#include "stages/surface.glsl"
#include "lib/brdf.glsl"
#include "lib/output.glsl"
#include "shared/surface_color.glsl"

uniform vec3 uFogColor;
uniform float uFogDensity;
uniform vec4 uFogOrigin;

// What reaches the eye of the colour that leaves the surface.
vec4 arrivingColor(Surface surface, vec4 color) {
#ifdef LIGHTING_BRDF
    // The mark is kInvalidMark. A reflection map would spread it.
    color = isFinite(color.rgb) ? color : vec4(vec3(1000.0, 0.0, 1000.0) * float(MARKS_INVALID), 1.0);
#endif
    if (HAS_FOG) {
        color = fogged(color, uFogColor, fogClearness(surface.position, uFogOrigin, uFogDensity, uEye.w == 0.0, FOG_IS_LINEAR));
    }
    return color;
}

vec4 storedColor(vec4 color) {
    // Multisampling shades points just outside a triangle, where light may go negative.
    return encoded(toned(clamp(color, 0.0, uBrightest)));
}
