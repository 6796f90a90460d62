#pragma once

#include "engines/raster/frame.h"

namespace shadelab::raster {

/// Triangles of one instance of one item that follow each other in the sorted order.
struct SortedRun {
    const DrawItem* item;
    uint32_t instance;
    uint32_t firstIndex;
    uint32_t indexCount;
};

struct SortedTriangles {
    std::vector<uint32_t> indices;
    std::vector<SortedRun> runs;

    void add(const DrawItem& item, uint32_t instance, uint32_t firstIndex);
};

/// All the triangles of the items, from the furthest centre to the nearest.
SortedTriangles sortFarToNear(std::span<const DrawItem* const> items, const Camera& camera);
/// The same, in the order and the pieces of the shot's BSP tree.
SortedTriangles sortByBspTree(const Frame& frame, std::span<const DrawItem* const> items,
                              const Camera& camera);

} // namespace shadelab::raster
