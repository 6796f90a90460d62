#pragma once

#include "engines/raster/view_uniforms.h"
#include "gl/render_target.h"

namespace shadelab::raster {

/// Small shadow maps for samples of a light that is no light.
class SampledShadows {
public:
    /// For directions of the environment. A view's weight is the light from there and then 1, over the chance
    /// of choosing it.
    SampledMaps drawSky(Frame& frame);
    /// For points of the surfaces that emit; none if those are large enough for bundles of rays to meet them.
    /// A view's weight is the radiance times the area that it stands for, and then the least area that it is
    /// spread over.
    SampledMaps drawEmitters(Frame& frame);

private:
    SampledMaps draw(Frame& frame, std::vector<SampledView> views, bool (*casts)(const DrawItem&));

    ViewUniforms uniforms_;
    std::optional<gl::LayeredTarget> depths_;
};

} // namespace shadelab::raster
