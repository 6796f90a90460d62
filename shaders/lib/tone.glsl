// Brings linear light of any brightness into 0 to 1. The twin of image/tone.cpp.
#include "lib/common.glsl"

// Khronos Group 2024, "PBR Neutral Tone Mapper Specification".
vec3 pbrNeutral(vec3 light) {
    const float FRESNEL = 0.04;
    const float KNEE = 0.8 - FRESNEL;
    const float DESATURATION = 0.15;
    float least = min(-max3(-light), 2.0 * FRESNEL);
    light -= least - least * least / (4.0 * FRESNEL);
    float peak = max(max3(light), KNEE); // Up to the knee, what follows changes nothing.
    float squeezed = 1.0 - (1.0 - KNEE) * (1.0 - KNEE) / (peak + 1.0 - 2.0 * KNEE);
    return mix(vec3(squeezed), light * (squeezed / peak), 1.0 / (DESATURATION * (peak - squeezed) + 1.0));
}

// Sobotka's AgX, with Wrensch's fit of its curve, 2023.
vec3 agx(vec3 light) {
    const mat3 INSET = mat3(0.84247906, 0.04232824, 0.04237565,
                            0.0784336, 0.87846864, 0.0784336,
                            0.07922375, 0.07916613, 0.87914297);
    const float DARKEST_STOP = -12.47393;
    const float STOPS = 16.5;
    vec3 x = saturate((log2(max(INSET * light, 1e-10)) - DARKEST_STOP) / STOPS);
    vec3 curve = (((((15.5 * x - 40.14) * x + 31.96) * x - 6.868) * x + 0.4298) * x + 0.1191) * x - 0.00232;
    return pow(clamp(inverse(INSET) * curve, 1e-10, 1.0), vec3(2.2));
}

vec3 toneCurve(vec3 light) {
    vec3 c = min(light, 1e6); // The curves square it.
#if defined(TONEMAP_REINHARD)
    return c / (1.0 + c);
#elif defined(TONEMAP_ACES)
    return saturate(c * (2.51 * c + 0.03) / (c * (2.43 * c + 0.59) + 0.14)); // Narkowicz's fit, 2016.
#elif defined(TONEMAP_NEUTRAL)
    return pbrNeutral(c);
#elif defined(TONEMAP_AGX)
    return agx(c);
#elif defined(TONEMAP_NONE)
    return saturate(c);
#else
    return light; // For a file of linear floats.
#endif
}
