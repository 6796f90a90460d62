#pragma once

#include "engines/raster/frame.h"

namespace shadelab::raster {

/// How fast a penumbra widens behind its caster in a map: by this much of its u and its v for each unit of
/// its depth, at most. Infinite where that varies over the map.
dvec2 penumbraSpread(const Light& light, const ShadowView& view);

/// A coarse map for each shadow map. A cell holds the depth down to which no caster's penumbra reaches it, so
/// one read tells PCSS that a point is wholly lit, or that any caster of its shadow is close to it.
class ShadowClearance {
public:
    explicit ShadowClearance(int layers) : maps_(GL_R32F, kCells, layers), spreads_(layers) {}

    /// Does nothing if the layer's depths have not changed, nor its spread.
    void update(Frame& frame, const gl::Texture& depths, int layer, const dvec2& spread, bool hasNewDepths);
    const gl::Texture& texture() const { return maps_.texture(); }

private:
    static constexpr int kCells = 64;

    gl::LayeredTarget maps_;
    std::vector<std::optional<dvec2>> spreads_;
    gl::RenderTarget nearest_{{ivec2(kCells), GL_R32F}};
    gl::RenderTarget alongRows_{{ivec2(kCells), GL_R32F}};
};

} // namespace shadelab::raster
