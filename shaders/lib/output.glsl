// The last steps before the screen. Colours are premultiplied by their alpha until they are encoded.
#include "shared/color.glsl"
#include "shared/tone.glsl"

uniform float uExposure;
uniform float uBrightest; // The most light that the target can hold.

// TONE_CURVE is one of shared/tone.glsl, `saturate`, or nothing for a file of linear floats.
vec4 toned(vec4 light) {
    if (!APPLIES_TONE) {
        return light;
    }
    // In a file of floats the green is negative, as that of no other light is, so such pixels can be counted.
    if (SHOWS_INVALID && any(greaterThanEqual(floatBitsToUint(light.rgb) & 0x7fffffffu, uvec3(0x7f800000u)))) {
        return STAYS_LINEAR ? vec4(1000.0, -1000.0, 1000.0, 1.0) : vec4(1.0, 0.0, 1.0, 1.0);
    }
    vec3 exposed = max(light.rgb * uExposure / max(light.a, 1e-6), 0.0);
    return vec4(TONE_CURVE(exposed) * light.a, light.a);
}

vec4 encoded(vec4 color) {
    if (ENCODES) {
        color.rgb /= max(color.a, 1e-6);
    }
    if (ENCODES_SRGB) {
        color.rgb = linearToSrgb(saturate(color.rgb));
    }
    if (COLOR_STEPS > 0) {
        color.rgb = quantized(color.rgb, float(COLOR_STEPS), ORDERED_DITHER ? bayerThreshold(ivec2(gl_FragCoord.xy)) : 0.5);
    }
    return color;
}
