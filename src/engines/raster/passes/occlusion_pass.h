#pragma once

#include "engines/raster/view_uniforms.h"
#include "gl/render_target.h"

namespace shadelab::raster {

/// Ambient occlusion from the picture's own depths and normals: SSAO or GTAO, and then a blur.
class OcclusionPass {
public:
    /// Returns each pixel's share of the ambient light, and its depth.
    const gl::Texture& draw(Frame& frame);

private:
    void drawGeometry(Frame& frame, const Viewpoint& viewpoint);

    ViewUniforms uniforms_;
    std::optional<gl::RenderTarget> geometry_;
    std::array<std::optional<gl::RenderTarget>, 2> occlusion_;
};

} // namespace shadelab::raster
