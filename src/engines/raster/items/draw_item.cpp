#include "engines/raster/items/draw_item.h"

#include "base/limits.h"

namespace shadelab::raster {

std::vector<DrawItem> itemsOf(const Shot& shot) {
    std::vector<Part> parts = partsOf(shot);
    requirePlacedAtMost(placedPrimitives(parts), limits::kPlacedTriangles, "draw with OpenGL");
    std::vector<DrawItem> items;
    items.reserve(parts.size());
    for (Part& part : parts) {
        const Bounds bounds = shot.scene->inSpace(part.group->bounds);
        items.push_back({std::move(part), items.size(), bounds});
    }
    return items;
}

bool isMirrorLike(const Part& part) {
    return mixesEnvironment(part.envMode) ||
           (part.envMode == EnvMode::Ibl &&
            (part.material.type != MaterialType::Standard || part.transmits()));
}

} // namespace shadelab::raster
