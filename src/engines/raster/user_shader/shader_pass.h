#pragma once

#include "engines/raster/shadows/shadow_pass.h"
#include "engines/raster/user_shader/shader_inputs.h"

namespace shadelab::raster {

/// Does what must come before a user's shader draws the picture.
class ShaderPass {
public:
    ShaderInputs& inputs() { return inputs_; }

    /// Runs its vertex shader, and returns the box in the world round all that it places. Planes and shadow
    /// maps are then fitted to that. Empty if it has none. Throws InputError if the shader has a fault.
    Bounds movedBounds(const Shot& shot, GpuResources& resources, gl::PassTimer& timer);
    /// Draws the map that uShadowMap holds, if the shader reads it.
    void draw(Frame& frame);
    void forget() {
        shadowOf_.reset();
        movedOf_.reset();
    }

private:
    Bounds capture(Frame& frame, const DrawItem& item);

    ShaderInputs inputs_;
    ViewUniforms uniforms_;
    std::optional<gl::RenderTarget> shadow_;
    std::optional<std::pair<ShadowPass::Key, ShadowView>> shadowOf_;
    gl::RenderTarget unused_{{}}; ///< A draw needs a target, even if it fills no pixel.
    gl::Buffer captured_;
    std::optional<Shot> movedOf_;
    Bounds moved_;
};

} // namespace shadelab::raster
