#pragma once

#include "render/shading/shade.h"

#include <functional>

namespace shadelab {

/// What a surface sends to the eye of the light that comes straight from the lamps and the surroundings.
struct LocalLight {
    vec3 emission{0};
    vec3 ambient{0};
    vec3 diffuse{0};
    vec3 specular{0};

    /// For the view of a single term.
    vec3 term(View view) const {
        return view == View::Ambient ? ambient : view == View::Diffuse ? diffuse : specular;
    }
    /// Times the surface's coverage. Clear glass keeps its highlights.
    vec3 sum(const Part& part, const Surface& surface) const {
        return (emission + ambient + diffuse) * surface.opacity +
               specular * (part.material.type == MaterialType::Glass ? 1 : surface.opacity);
    }
};

/// `termsOf` gives a light's terms, less its shadow. A mirror's reflection is left to the engine.
LocalLight localLight(const Shot& shot, const Part& part, const Surface& surface, const vec3& v,
                      std::span<const Light> lights, const std::function<Terms(size_t)>& termsOf);

/// The environment, as the highlight or the mirror reflects it.
vec3 glossyReflection(const Shot& shot, const Part& part, const Surface& surface, const vec3& v);

/// What the views of normals, tangents, uv and depth show.
vec3 viewedData(View view, const Surface& surface, const Camera& camera);

} // namespace shadelab
