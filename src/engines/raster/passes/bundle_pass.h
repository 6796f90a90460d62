#pragma once

#include "engines/raster/view_uniforms.h"
#include "gl/render_target.h"

namespace shadelab::raster {

/// Bounced light from bundles of parallel rays. Each bundle is a small picture of the lit scene, peeled into
/// layers, in which any point can find the surface that it sees in that direction. A batch of bundles is lit
/// by the batch before, which adds a bounce.
///
/// Szirmay-Kalos and Purgathofer 1998, "Global Ray-Bundle Tracing with Hardware Acceleration"; Hachisuka
/// 2005, "High-Quality Global Illumination Rendering Using Rasterization".
class BundlePass {
public:
    /// Fills `frame.indirect.bundles`. The shadows of the lights, the sky and the emitters must be drawn.
    void draw(Frame& frame);

private:
    static constexpr size_t kLayers = 4;

    void drawBatch(Frame& frame, int count, const vec2& shift);
    void peel(Frame& frame, const Viewpoint& viewpoint);
    void store(Frame& frame, const gl::RenderTarget& atlas, int row) const;

    ViewUniforms uniforms_;
    std::array<std::optional<gl::RenderTarget>, kLayers> layers_;
    std::array<std::optional<gl::RenderTarget>, 2> atlases_; ///< One is read while the other is drawn.
    size_t nextAtlas_ = 0;
    Bundles latest_;
};

} // namespace shadelab::raster
