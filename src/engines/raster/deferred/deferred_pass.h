#pragma once

#include "engines/raster/deferred/g_buffer.h"
#include "engines/raster/deferred/lighting_groups.h"

namespace shadelab::raster {

/// Stores opaque surfaces in the G-buffer, and then lights each group of them in a pass over the screen.
class DeferredPass {
public:
    /// An item that cannot be deferred is drawn forward in its turn. The target must be cleared, and have a
    /// stencil. It is left bound.
    void draw(Frame& frame, const Viewpoint& viewpoint, const ItemList& items,
              const gl::RenderTarget& target);

    const GBuffer& gBuffer() const { return gBuffer_; }

private:
    void store(Frame& frame, const Viewpoint& viewpoint, const ItemList& items,
               std::span<const LightingGroup> groups, const gl::RenderTarget& target);
    void markEdges(Frame& frame, int samples);
    void light(Frame& frame, const Viewpoint& viewpoint, const LightingGroup& group, const SurfaceKey& key,
               int mark);

    GBuffer gBuffer_;
};

} // namespace shadelab::raster
