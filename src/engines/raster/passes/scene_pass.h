#pragma once

#include "engines/raster/passes/shadow_volume_pass.h"
#include "engines/raster/passes/transparency_pass.h"
#include "engines/raster/view_uniforms.h"
#include "gl/pass_timer.h"
#include "gl/render_target.h"

namespace shadelab::raster {

/// Draws all that one viewpoint sees: surfaces, sky, ground, and what is transparent.
class ScenePass {
public:
    void draw(Frame& frame, const Viewpoint& viewpoint, const gl::RenderTarget& target, gl::PassTimer& timer);

private:
    void drawOpaque(ItemDrawer& drawer, const Settings& settings);

    ViewUniforms uniforms_;
    ShadowVolumePass volumes_;
    std::optional<TransparencyPass> transparency_;
    gl::Buffer sortedIndices_;
};

} // namespace shadelab::raster
