#pragma once

#include "engines/raster/view_uniforms.h"
#include "gl/render_target.h"

namespace shadelab::raster {

/// Draws the depths and normals of the picture's opaque surfaces, for the passes that light pixels before the
/// scene is drawn. It leaves the view's uniform block bound for them.
class NormalsPass {
public:
    const gl::RenderTarget& draw(Frame& frame);

private:
    ViewUniforms uniforms_;
    std::optional<gl::RenderTarget> target_;
};

/// For a program that includes lib/indirect/depth_buffer.glsl.
void bindNormals(const gl::Program& program, Frame& frame);

} // namespace shadelab::raster
