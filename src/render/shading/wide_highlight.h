#pragma once

#include "render/lighting/lighting_model.h"

namespace shadelab {

// The highlight of a light that has a size, without sampling it. The twin of shaders/lib/wide_highlight.glsl.

/// The light's highlight is `scale` times that of a point light in the direction `l`.
struct WideHighlight {
    vec3 l;
    float scale;
};

/// A light's angular radius as it counts for a lobe of slope `alpha`: 0 where it would dim the peak by under
/// 5%. `spread` is the tangent of the true one.
float effectiveRadius(float spread, float alpha);

/// Takes the light's point that is nearest to the peak (Karis 2013), and scales by the share of the lobe that
/// the light covers.
WideHighlight widenHighlight(const BrdfInput& in, const vec3& l, float radius, float alpha, Falloff falloff);

} // namespace shadelab
