#pragma once

#include "engines/raster/item_drawer.h"
#include "engines/raster/passes/scene_copy.h"

#include <deque>

namespace shadelab::raster {

/// Blends see-through items over a target that holds everything opaque.
class TransparencyPass {
public:
    /// Peeling orders so many layers at each pixel. Those behind them are sorted by triangle.
    static constexpr size_t kMostLayers = 8;

    /// It leaves the target bound.
    void draw(Frame& frame, const Viewpoint& viewpoint, const ItemList& items,
              const gl::RenderTarget& target);

private:
    /// Returns how many layers there are, from 1 to one more than kMostLayers.
    size_t findLayers(Frame& frame, const Viewpoint& viewpoint, const ItemList& surfaces, ivec2 size);
    void peel(Frame& frame, const Viewpoint& viewpoint, const ItemList& surfaces,
              const gl::RenderTarget& target);

    gl::Buffer sortedIndices_;
    /// From the front. Each holds its layer's depth, and as its colour the depth at which the layer begins.
    std::deque<std::optional<gl::RenderTarget>> layers_;
    SceneCopy sceneCopy_;
    gl::Object<gl::Kind::Query> anyDrawn_;
};

} // namespace shadelab::raster
