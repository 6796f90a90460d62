#pragma once

#include "engines/raster/surface_key.h"

namespace shadelab::raster {

/// Items that one pass over the screen can light.
struct LightingGroup {
    SurfaceKey key; ///< Of that pass. Its variant holds the group's layout.
    ItemList items;

    const GBufferLayout& layout() const { return *key.variant.gBuffer; }
};

/// A group's number must fit in the stencil buffer, beside the bit that marks edges.
constexpr size_t kMostLightingGroups = 127;

/// A pure function, which needs no OpenGL. An item is in no group if it cannot be deferred, or if the
/// G-buffer or the samplers have no room for it.
std::vector<LightingGroup> lightingGroupsOf(const FramePlan& plan, const PassResults& results,
                                            const Viewpoint& viewpoint, const ItemList& items);

} // namespace shadelab::raster
