#pragma once

#include "engines/raster/passes/opaque_pass.h"
#include "engines/raster/passes/transparency_pass.h"
#include "engines/raster/screen/screen_reflection_pass.h"
#include "engines/raster/shadows/shadow_volume_pass.h"
#include "engines/raster/view_uniforms.h"
#include "gl/pass_timer.h"
#include "gl/render_target.h"

namespace shadelab::raster {

/// Draws all that one viewpoint sees: surfaces, sky, ground, and what is transparent.
class ScenePass {
public:
    void draw(Frame& frame, const Viewpoint& viewpoint, const gl::RenderTarget& target, gl::PassTimer& timer);

    const GBuffer* gBuffer() const { return opaque_.gBuffer(); }

private:
    ViewUniforms uniforms_;
    ShadowVolumePass volumes_;
    OpaquePass opaque_;
    std::optional<ScreenReflectionPass> reflections_;
    std::optional<TransparencyPass> transparency_;
};

} // namespace shadelab::raster
