#pragma once

#include "render/shading/lights.h"
#include "render/shading/surroundings.h"

namespace shadelab {

/// For the view of a single term.
inline vec3 termOf(const LocalLight& light, View view) {
    return view == View::Ambient ? light.ambient : view == View::Diffuse ? light.diffuse : light.specular;
}

/// The sum of the terms, times the surface's coverage, less the share that `env-mode` mixes in their place.
inline vec3 surfaceColor(const LocalLight& light, const Part& part, float opacity) {
    return (1 - part.environmentMix) *
           coveredLight(light, opacity, part.material.type == MaterialType::Glass);
}

/// The light that the front of a surface gives to the scene.
inline vec3 emittedLight(const Part& part, const Surface& surface, float opacity) {
    return surfaceColor({.emission = surface.material.emission}, part, opacity);
}

inline vec3 ambientLight(const Part& part, const Surface& surface, const Settings& settings) {
    return vec3(settings.lighting.ambient) * part.material.ambient * surface.material.albedo;
}

/// An engine that traces rays follows the reflection of a mirror or of glass itself.
inline bool leavesReflectionToEngine(const Part& part) {
    return part.material.type == MaterialType::Mirror || part.transmits();
}

/// Every term but that reflection, given the direct light.
LocalLight localLight(const Shot& shot, const Part& part, const Surface& surface, const Brdf& brdf,
                      const Reflection& fromLights, const EnvironmentSampling& sampling = {});

/// What the views of data about a surface show.
vec3 viewedData(View view, const Surface& surface, bool isBehind, const Camera& camera);

} // namespace shadelab
