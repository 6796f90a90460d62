// What arrives at a point from a light.
#pragma once
#include "shared/common.glsl"

struct LightSource {
    vec4 position;
    vec4 direction;   // The way the light travels.
    vec4 color;
    vec4 attenuation; // Constant, linear and quadratic; then 1 over the range, or 0 for none.
    vec2 cone;        // The cosines of the outer and the inner angle.
    float radius;     // For a directional light, the tangent of its angle.
    float easing;     // Of a spot's fade: 2 makes it a smoothstep, and 0 a square.
};

struct Incidence {
    vec3 L;         // Towards the light.
    float distance; // 0 for a directional light.
    float strength; // After attenuation, the range and a spot's cone.
    float spread;   // The tangent of its angular radius.
};

FN Incidence incidenceFrom(LightSource light, bool hasPosition, bool isSpot, vec3 position) {
    if (!hasPosition) {
        return Incidence(-vec3(light.direction), 0.0f, 1.0f, light.radius);
    }
    vec3 offset = vec3(light.position) - position;
    vec3 L = safeNormalize(offset);
    float d = length(offset);
    float reached = min(d * light.attenuation.w, 1.0f);
    float strength = (1.0f - reached * reached * reached * reached) / max(dot(vec3(light.attenuation), vec3(1.0f, d, d * d)), 1e-30f);
    if (isSpot) {
        float ramp = clamp((dot(-L, vec3(light.direction)) - light.cone.x) / (light.cone.y - light.cone.x), 0.0f, 1.0f);
        strength *= ramp * ramp * (1.0f + light.easing * (1.0f - ramp));
    }
    return Incidence(L, d, strength, min(light.radius / max(d, 1e-12f), 1e6f));
}

// The uv of a spot's image that falls on a point, and a z of 1 if the point is in front of the spot. `offset` is from
// the spot. Segal et al. 1992, "Fast Shadows and Lighting Effects Using Texture Mapping".
FN vec3 projectedUv(vec3 offset, vec3 direction, vec3 uAxis, vec3 vAxis) {
    float depth = dot(offset, direction);
    vec2 uv = vec2(dot(offset, uAxis), dot(offset, vAxis)) / max(depth, 1e-12f) + 0.5f;
    return vec3(clamp(uv, -1.0f, 2.0f), depth > 0.0f ? 1.0f : 0.0f);
}
