#include "engines/raster/items/draw_order.h"

#include "base/algorithm.h"

namespace shadelab::raster {

namespace {

constexpr size_t kFewestToSort = 16;

/// Items that agree in this are mostly drawn by one program. Cut-outs sort last, as they slow the depth test.
auto shaderStateOf(const DrawItem& item) {
    uint32_t maps = 0;
    for (const TextureMap& map : item.material.maps) {
        maps = maps << 1 | (map ? 1 : 0);
    }
    return std::tuple(item.batch.primitive, item.coverage, item.lighting->traits.id, item.relief, maps,
                      item.material.lobes.any(), item.mesh->colors.empty(), item.placements.size() > 1);
}

} // namespace

ItemList inDrawingOrder(ItemList items, const Camera& camera) {
    struct Model {
        std::pair<decltype(shaderStateOf(DrawItem())), double> rank;
        ItemList items;
    };
    const dvec3 forward = -camera.axes()[2];
    std::vector<Model> models;
    for (const DrawItem* item : items) {
        if (models.empty() || item->merged || models.back().items.front()->group != item->group) {
            models.push_back({{shaderStateOf(*item), glm::dot(item->bounds.center(), forward)}});
        }
        models.back().items.push_back(item);
    }
    if (models.size() < kFewestToSort) {
        return items;
    }
    std::stable_sort(models.begin(), models.end(),
                     [](const Model& a, const Model& b) { return a.rank < b.rank; });
    items.clear();
    for (const Model& model : models) {
        items.insert(items.end(), model.items.begin(), model.items.end());
    }
    return items;
}

} // namespace shadelab::raster
