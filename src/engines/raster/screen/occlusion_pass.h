#pragma once

#include "engines/raster/screen/normals_pass.h"

namespace shadelab::raster {

/// Ambient occlusion from the picture's own depths and normals: SSAO or GTAO, and then a blur.
class OcclusionPass {
public:
    /// Returns each pixel's share of the ambient light, and its depth.
    const gl::Texture& draw(Frame& frame);

private:
    std::array<std::optional<gl::RenderTarget>, 2> occlusion_;
};

} // namespace shadelab::raster
