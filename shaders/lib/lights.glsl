// The light that reaches a point, put through the lighting model. Called for each vertex or each pixel.
// The twin of render/shading/lights.cpp.
#include "lib/view.glsl"
#include "lib/wide_highlight.glsl"

const int DIRECTIONAL = 0;
const int POINT = 1;
const int SPOT = 2;

#if LIGHT_COUNT > 0
const int LIGHT_TYPE[LIGHT_COUNT] = int[](LIGHT_TYPES);

struct Incidence {
    vec3 L;
    float strength; // After attenuation and a spot's cone.
    float spread;   // The tangent of its angular radius.
};

Incidence incidence(int light, vec3 position) {
    if (LIGHT_TYPE[light] == DIRECTIONAL) {
        return Incidence(-uLights[light].direction.xyz, 1.0, uLights[light].radius);
    }
    vec3 offset = uLights[light].position.xyz - position;
    vec3 L = safeNormalize(offset);
    float d = length(offset);
    float strength = 1.0 / max(dot(uLights[light].attenuation.xyz, vec3(1.0, d, d * d)), 1e-30);
    if (LIGHT_TYPE[light] == SPOT) {
        strength *= smoothstep(uLights[light].cone.x, uLights[light].cone.y, dot(-L, uLights[light].direction.xyz));
    }
    return Incidence(L, strength, min(uLights[light].radius / max(d, 1e-12), 1e6));
}

// What a light would add if it were white and cast no shadow.
Reflection unshadowedLight(int light, vec3 position, BrdfInput p) {
    Incidence arriving = incidence(light, position);
    if (dot(p.N, arriving.L) <= 0.0) {
        return Reflection(vec3(0.0), vec3(0.0));
    }
    Reflection reflection = evaluateBrdf(p, arriving.L);
#ifdef WIDE_LIGHTS
    if ((WIDE_LIGHTS >> light & 1) == 1) {
        reflection.specular = wideHighlight(p, arriving.L, arriving.spread, reflection.specular);
    }
#endif
    return Reflection(arriving.strength * reflection.diffuse, arriving.strength * reflection.specular);
}
#endif
