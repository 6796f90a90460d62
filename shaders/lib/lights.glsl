// The light that reaches a point, put through the lighting model. Called for each vertex or each pixel.
#include "lib/brdf.glsl"
#include "lib/view.glsl"
#include "shared/wide_highlight.glsl"

// POSITIONED_LIGHTS, SPOT_LIGHTS and WIDE_LIGHTS each have a bit for every light that is of their kind.
bool isAmong(int light, int lights) {
    return (lights >> light & 1) == 1;
}

Incidence incidence(int light, vec3 position) {
    return incidenceFrom(uLights[light], isAmong(light, POSITIONED_LIGHTS), isAmong(light, SPOT_LIGHTS), position);
}

// `ofPoint` is the highlight that the light would have with no size.
vec3 wideHighlight(BrdfInput p, Incidence arriving, vec3 ofPoint) {
    float alpha = specularLobe(p).alpha;
    float radius = effectiveRadius(arriving.spread, alpha);
    if (radius == 0.0) {
        return ofPoint;
    }
    WideHighlight wide = widenHighlight(p, arriving.L, radius, alpha, LOBE_IS_GGX, LOBE_IS_ABOUT_MIRROR);
    return dot(p.N, wide.L) > 0.0 ? evaluateBrdf(p, wide.L).specular * wide.scale : vec3(0.0);
}

// What a light would add if it were white and cast no shadow.
Reflection unshadowedLight(Incidence arriving, bool isWide, BrdfInput p) {
    if (dot(p.N, arriving.L) <= 0.0) {
        return Reflection(vec3(0.0), vec3(0.0));
    }
    Reflection reflection = evaluateBrdf(p, arriving.L);
    if (isWide) {
        reflection.specular = wideHighlight(p, arriving, reflection.specular);
    }
    return Reflection(arriving.strength * reflection.diffuse, arriving.strength * reflection.specular);
}

// The same for a main light.
Reflection unshadowedLight(int light, vec3 position, BrdfInput p) {
    return unshadowedLight(incidence(light, position), WIDE_LIGHTS != 0 && isAmong(light, WIDE_LIGHTS), p);
}
