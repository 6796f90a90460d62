// From the light that a surface sends to the eye, to its share of a pixel.
#pragma once
#include "shared/common.glsl"

struct LocalLight {
    vec3 emission;
    vec3 ambient;
    vec3 diffuse;
    vec3 specular;
};

// The sum of the terms, times the surface's coverage. Clear glass keeps its highlights.
FN vec3 coveredLight(LocalLight light, float opacity, bool isGlass) {
    return (light.emission + light.ambient + light.diffuse) * opacity + light.specular * (isGlass ? 1.0f : opacity);
}

// The share of unpolarised light that a smooth boundary reflects; `eta` is the far side's index over the near side's.
FN float fresnelReflectance(float cosine, float eta) {
    float g2 = eta * eta - 1.0f + cosine * cosine;
    float g = sqrt(max(g2, 0.0f));
    float s = (g - cosine) / max(g + cosine, 1e-6f);
    float p = (cosine * (g + cosine) - 1.0f) / max(cosine * (g - cosine) + 1.0f, 1e-6f);
    return g2 <= 0.0f ? 1.0f : saturate(0.5f * s * s * (1.0f + p * p));
}

// Glass reflects some of what it does not cover. `color` is premultiplied.
FN vec4 withGlassReflection(vec4 color, vec3 reflected, float NoV, float ior) {
    return color + (1.0f - color.a) * fresnelReflectance(abs(NoV), ior) * vec4(reflected, 1.0f);
}

// The way a ray from the eye goes on into a surface, or off it under total internal reflection.
FN vec3 refractedRay(vec3 N, vec3 V, float ior) {
    vec3 refracted = refract(-V, N, 1.0f / ior);
    return refracted == vec3(0.0f) ? reflect(-V, N) : refracted;
}

// The share of a surface that shows through fog. `origin` is the eye; for a parallel view, it is the plane whose
// product with a point is that point's distance.
FN float fogClearness(vec3 position, vec4 origin, float density, bool isParallel, bool isLinear) {
    float away = isParallel ? max(dot(origin, vec4(position, 1.0f)), 0.0f) : distance(vec3(origin), position);
    return isLinear ? saturate(1.0f - density * away) : exp(-density * away);
}

FN vec4 fogged(vec4 color, vec3 fogColor, float clearness) {
    return vec4(mix(fogColor * color.a, vec3(color), clearness), color.a);
}

// Exactly 1 stays 1, so that the edge of the unit square does not wrap to black.
FN vec3 uvView(vec2 uv) {
    return vec3(uv.x == 1.0f ? 1.0f : fract(uv.x), uv.y == 1.0f ? 1.0f : fract(uv.y), 0.0f);
}

FN vec3 facingView(bool isBehind) {
    return isBehind ? vec3(0.9f, 0.2f, 0.2f) : vec3(0.2f, 0.4f, 0.9f);
}
