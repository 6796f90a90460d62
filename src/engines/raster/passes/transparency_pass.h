#pragma once

#include "engines/raster/item_drawer.h"
#include "gl/render_target.h"

namespace shadelab::raster {

/// Blends see-through items over a target that holds everything opaque.
class TransparencyPass {
public:
    void draw(Frame& frame, const Viewpoint& viewpoint, const ItemList& items,
              const gl::RenderTarget& target);

private:
    void peel(Frame& frame, ItemDrawer& drawer, const ItemList& items, const gl::RenderTarget& target);

    gl::Buffer sortedIndices_;
    std::array<std::optional<gl::RenderTarget>, 2> layers_;
    std::optional<gl::RenderTarget> peeled_;
    gl::Object<gl::Kind::Query> anyDrawn_;
};

} // namespace shadelab::raster
