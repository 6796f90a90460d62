#pragma once

#include "gl/pass_timer.h"
#include "gl/render_target.h"
#include "raster/surface_pass.h"
#include "raster/view_uniforms.h"

namespace shadelab::raster {

/// The OpenGL engine. The viewer and every command draw through it.
class Renderer {
public:
    explicit Renderer(Resources& resources) : resources_(resources) {}

    /// Draws a picture of `settings.size`. Throws InputError for settings that cannot be drawn.
    DrawCounts draw(const Shot& shot, gl::PassTimer& timer);

    // The rest concern the last picture drawn.

    /// 8 bits of sRGB for each channel.
    const gl::RenderTarget& picture() const { return *picture_; }
    Image readPicture() const { return picture_->read(3, SampleType::Byte); }

    /// The surface at a point of the picture, where (-1, -1) is bottom left, in world coordinates.
    std::optional<dvec3> surfaceAt(const dvec2& ndc) const;

private:
    void drawOverdraw(Frame& frame, gl::PassTimer& timer);

    Resources& resources_;
    ViewUniforms viewUniforms_;
    SurfacePass surfacePass_;
    std::optional<gl::RenderTarget> picture_;
    std::optional<gl::RenderTarget> layerCounts_;
    const gl::RenderTarget* depthSource_ = nullptr;
    dmat4 clipToWorld_{1};
};

} // namespace shadelab::raster
