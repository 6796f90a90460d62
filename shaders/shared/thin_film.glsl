// The colours of a film that is about as thick as a wave of light. Belcour and Barla 2017, "A Practical Extension to
// Microfacet Theory for the Modeling of Varying Iridescence", in the form that KHR_materials_iridescence gives.
#pragma once
#include "lib/lighting/microfacet.glsl"

// The linear sRGB of a spectrum that ripples as the cosine of the phase between two reflections, whose paths differ
// by so many nanometres. The eye's response is a sum of Gaussians, so this is their Fourier transform.
FN vec3 interferenceColor(float pathDifference, vec3 phaseShift) {
    const vec4 AREA = vec4(0.84659f, 1.00022f, 1.00113f, 0.15387f); // Of the Gaussians for X, Y, Z and X again.
    const vec4 WAVES = vec4(1.681f, 1.7953f, 2.2084f, 2.2399f);     // Their centres, in waves a micrometre.
    const vec4 WIDTH = vec4(4.3278e-3f, 9.3046e-3f, 6.6121e-3f, 4.5282e-3f);
    const mat3 XYZ_TO_RGB = mat3(3.2404542f, -0.969266f, 0.0556434f,
                                 -1.5371385f, 1.8760108f, -0.2040259f,
                                 -0.4985314f, 0.041556f, 1.0572252f);
    float phase = 2e-3f * PI * pathDifference;
    vec4 parts = AREA * cos(WAVES * phase + vec4(phaseShift, phaseShift.x)) * exp(-WIDTH * (phase * phase));
    return XYZ_TO_RGB * vec3(parts.x + parts.w, parts.y, parts.z);
}

// Schlick's Fresnel term between two indices of refraction.
FN vec3 interfaceReflectance(vec3 below, float above, float cosine) {
    vec3 ratio = (below - above) / (below + above);
    return mix(ratio * ratio, vec3(1.0f), schlickWeight(cosine));
}

// The reflectance of a film over a base that would reflect `bare` head on: Airy's sum, to its second order.
FN vec3 thinFilmReflectance(float cosine, float filmIor, float nanometres, vec3 bare) {
    float ior = mix(1.0f, filmIor, smoothstep(0.0f, 0.03f, nanometres)); // A film with no thickness is air.
    float cosineInside = sqrt(max(1.0f - (1.0f - cosine * cosine) / (ior * ior), 0.0f));
    vec3 amplitude = sqrt(clamp(bare, 0.0f, 0.9999f));
    vec3 baseIor = (1.0f + amplitude) / (1.0f - amplitude);
    vec3 atTop = interfaceReflectance(vec3(ior), 1.0f, cosine);
    vec3 atBase = interfaceReflectance(baseIor, ior, cosineInside);

    vec3 roundTrip = clamp(atTop * atBase, 1e-5f, 0.9999f);
    vec3 fromInside = (1.0f - atTop) * (1.0f - atTop) * atBase / (1.0f - roundTrip);
    float pathDifference = 2.0f * ior * nanometres * cosineInside;
    vec3 phaseShift = PI * (2.0f - step(ior, baseIor)); // Half a wave more at a base whose index is the lower.
    vec3 ripple = sqrt(roundTrip) * interferenceColor(pathDifference, phaseShift) +
                  roundTrip * interferenceColor(2.0f * pathDifference, 2.0f * phaseShift);
    return saturate(atTop + fromInside + 2.0f * (fromInside - 1.0f + atTop) * ripple);
}
