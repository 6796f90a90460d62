#pragma once

#include "engines/raster/items/draw_item.h"

namespace shadelab::raster {

/// Merges the small, static items that look alike, if there are many. A batch takes the place of its first
/// item. A batch of the `earlier` items that has the same members is used again.
std::vector<DrawItem> withStaticBatches(std::vector<DrawItem> items, const Shot& shot,
                                        std::span<const DrawItem> earlier = {});

/// Keeps the batched items of a shot for as long as only its viewpoint changes.
class ItemCache {
public:
    /// Throws InputError.
    const std::vector<DrawItem>& itemsFor(const Shot& shot);

private:
    Shot key_;
    std::vector<DrawItem> items_;
};

} // namespace shadelab::raster
