// Brings linear light of any brightness into 0 to 1.
#pragma once
#include "shared/common.glsl"

const float BRIGHTEST_TONED = 1e6f; // The curves square their input.

// Changes nothing up to `knee`. Above it, all three channels are scaled alike so that the largest nears 1, and what
// is taken away turns the colour towards white. This is the shoulder of PBR Neutral.
FN vec3 clipKeepingHue(vec3 light, float knee) {
    const float DESATURATION = 0.15f;
    float peak = max(max3(light), knee);
    float squeezed = 1.0f - (1.0f - knee) * (1.0f - knee) / max(peak + 1.0f - 2.0f * knee, 1e-6f);
    return mix(vec3(squeezed), light * (squeezed / peak), 1.0f / (DESATURATION * (peak - squeezed) + 1.0f));
}

FN vec3 softClip(vec3 light) {
    return clipKeepingHue(light, 0.8f);
}

FN vec3 hueClip(vec3 light) {
    return clipKeepingHue(light, 1.0f);
}

// Khronos Group 2024, "PBR Neutral Tone Mapper Specification". Its toe takes away a non-metal's reflection.
FN vec3 pbrNeutral(vec3 light) {
    const float FRESNEL = 0.04f;
    float least = min(-max3(-light), 2.0f * FRESNEL);
    return clipKeepingHue(light - (least - least * least / (4.0f * FRESNEL)), 0.8f - FRESNEL);
}

// Sobotka's AgX, with Wrensch's fit of its curve, 2023.
FN vec3 agx(vec3 light) {
    const mat3 INSET = mat3(0.84247906f, 0.04232824f, 0.04237565f,
                            0.0784336f, 0.87846864f, 0.0784336f,
                            0.07922375f, 0.07916613f, 0.87914297f);
    const float DARKEST_STOP = -12.47393f;
    const float STOPS = 16.5f;
    vec3 x = saturate((log2(max(INSET * light, 1e-10f)) - DARKEST_STOP) / STOPS);
    vec3 curve = (((((15.5f * x - 40.14f) * x + 31.96f) * x - 6.868f) * x + 0.4298f) * x + 0.1191f) * x - 0.00232f;
    return pow(clamp(inverse(INSET) * curve, 1e-10f, 1.0f), vec3(2.2f));
}

// Reinhard et al. 2002, "Photographic Tone Reproduction for Digital Images".
FN vec3 reinhard(vec3 light) {
    return light / (1.0f + light);
}

// Narkowicz's fit of the ACES curve, 2016.
FN vec3 aces(vec3 light) {
    return saturate(light * (2.51f * light + 0.03f) / (light * (2.43f * light + 0.59f) + 0.14f));
}
