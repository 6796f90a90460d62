#pragma once

#include "render/shading/lights.h"
#include "render/shading/surroundings.h"

namespace shadelab {

/// What a surface sends to the eye, term by term. The twin of shaders/lib/shade.glsl.
struct LocalLight {
    vec3 emission{0};
    vec3 ambient{0};
    vec3 diffuse{0};
    vec3 specular{0};

    /// For the view of a single term.
    vec3 term(View view) const {
        return view == View::Ambient ? ambient : view == View::Diffuse ? diffuse : specular;
    }
};

/// The sum of the terms, times the surface's coverage, less the share that `env-mode` mixes in their place.
/// Clear glass keeps its highlights.
inline vec3 surfaceColor(const LocalLight& light, const Part& part, float opacity) {
    const float highlights = part.material.type == MaterialType::Glass ? 1 : opacity;
    return (1 - part.environmentMix) *
           ((light.emission + light.ambient + light.diffuse) * opacity + light.specular * highlights);
}

/// The light that the front of a surface gives to the scene.
inline vec3 emittedLight(const Part& part, const Surface& surface, float opacity) {
    return surfaceColor({.emission = surface.ke}, part, opacity);
}

inline vec3 ambientLight(const Part& part, const Surface& surface, const Settings& settings) {
    return vec3(settings.lighting.ambient) * part.material.ambient * surface.albedo;
}

/// Every term, given the light of the lights. A mirror's reflection is left to the engine.
LocalLight localLight(const Shot& shot, const Part& part, const Surface& surface, const Brdf& brdf,
                      const Reflection& fromLights, const EnvironmentSampling& sampling = {});

/// What the views of data about a surface show. The twin of viewColor() in shaders/surface.frag.
vec3 viewedData(View view, const Surface& surface, bool isBehind, const Camera& camera);

} // namespace shadelab
