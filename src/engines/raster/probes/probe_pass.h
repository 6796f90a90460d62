#pragma once

#include "engines/raster/screen/normals_pass.h"

namespace shadelab::raster {

/// Puts the shot's probes on the GPU, and blends them once for each pixel of the picture.
class ProbePass {
public:
    /// Fills `frame.indirect.probes`. The depths and normals must be drawn.
    void draw(Frame& frame);

private:
    std::shared_ptr<const LightProbes> uploaded_;
    std::optional<gl::Texture> tiles_;
    std::optional<gl::Texture> reflectionMaps_;
    std::optional<gl::RenderTarget> onScreen_;
};

/// For a program that includes lib/indirect/probes.glsl.
void bindProbes(const gl::Program& program, Frame& frame);

} // namespace shadelab::raster
