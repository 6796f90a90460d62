// The output stage: what happens to a surface's colour on its way into the target.
#include "stages/material.glsl"
#include "lib/observed.glsl"
#include "lib/output.glsl"
#include "lib/stored_depth.glsl"
#include "shared/surface_color.glsl"

uniform vec3 uFogColor;
uniform float uFogDensity;
uniform vec4 uFogOrigin;

#if PEELS
uniform sampler2D uPeeledDepth;
uniform sampler2D uOpaqueDepth;

// Everitt 2001. The slack is for the opaque depth, which was rounded to 24 bits.
bool isHidden(Surface surface) {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float depth = SIMULATES_DEPTH == 1 ? storedDepth(vPosition) : gl_FragCoord.z;
    return gl_FragCoord.z <= texelFetch(uPeeledDepth, pixel, 0).r + 6e-8 || depth > texelFetch(uOpaqueDepth, pixel, 0).r + 2e-7;
}
#else
bool isHidden(Surface surface) {
    return isCutAway(surface);
}
#endif

// `color` is premultiplied. This may discard the pixel, after which its neighbours' derivatives are undefined.
vec4 outputColor(Surface surface, vec4 color) {
#ifdef LIGHTING_BRDF
    // The mark is kInvalidMark. A reflection map would spread it.
    color = isFinite(color.rgb) ? color : vec4(vec3(1000.0, 0.0, 1000.0) * float(MARKS_INVALID), 1.0);
#endif
    if (HAS_FOG) {
        color = fogged(color, uFogColor, fogClearness(vPosition, uFogOrigin, uFogDensity, uEye.w == 0.0, FOG_IS_LINEAR));
    }
    if (OBSERVED) {
        color = dimmedIfUnseen(color);
    }
#if SIMULATES_DEPTH && !PEELS
    gl_FragDepth = storedDepth(vPosition);
#endif
    if (isHidden(surface) || (OBSERVED && isBeyondReach())) {
        discard;
    }
    // Multisampling shades points just outside a triangle, where light may go negative.
    return encoded(toned(clamp(color, 0.0, uBrightest)));
}
