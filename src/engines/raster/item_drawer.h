#pragma once

#include "engines/raster/surface_program.h"
#include "gl/state.h"

#include <functional>

namespace shadelab::raster {

using ItemList = std::vector<const DrawItem*>;

/// Draws items from one viewpoint into the bound target. The view's uniform block must be bound.
class ItemDrawer {
public:
    ItemDrawer(Frame& frame, const Viewpoint& viewpoint) : frame_(frame), viewpoint_(viewpoint) {}

    /// The frame's items that `wanted` is true of and the viewpoint does not hide.
    ItemList select(bool (*wanted)(const DrawItem&)) const;

    void draw(const ItemList& items, const gl::DrawState& state);
    /// Triangle by triangle from far to near, and then any lines and points. `indices` is scratch space.
    void drawFarToNear(const ItemList& items, const gl::DrawState& state, gl::Buffer& indices);
    /// One instance's stretch of the item's indices.
    void drawRange(const DrawItem& item, const gl::DrawState& state, size_t instance, uint32_t first,
                   uint32_t count);

    SurfaceVariant variant;
    /// Sets the uniforms that only this drawing has.
    std::function<void(const gl::Program&)> onUse;

private:
    GLenum facesToCull(const DrawItem& item, const gl::DrawState& state) const;
    const gl::Program& prepare(const DrawItem& item, gl::DrawState state, bool instanced);
    void drawIndices(const DrawItem& item, uint32_t first, uint32_t count, size_t instances);

    Frame& frame_;
    const Viewpoint& viewpoint_;
};

} // namespace shadelab::raster
