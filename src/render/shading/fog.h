#pragma once

#include "render/shot.h"
#include "render/view/camera.h"
#include "shading/formulas.h"

namespace shadelab {

/// What lies between the eye and the surfaces that it sees directly.
struct Fog {
    Fog() = default;
    /// The camera is in the scene's unit space.
    Fog(const Shot& shot, const Camera& camera);

    /// The share of a surface that shows.
    float clearnessAt(const vec3& position) const {
        return mode == FogMode::Off
                   ? 1
                   : shared::fogClearness(position, origin, density, isParallel, mode == FogMode::Linear);
    }

    /// For a premultiplied colour.
    vec4 over(const vec4& surface, const vec3& position) const {
        return shared::fogged(surface, color, clearnessAt(position));
    }

    FogMode mode = FogMode::Off;
    vec3 color{0};
    float density = 0;
    bool isParallel = false;
    vec4 origin{0}; ///< The eye; for a parallel view, the plane whose product with a point is its distance.
};

} // namespace shadelab
