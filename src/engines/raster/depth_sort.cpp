#include "engines/raster/depth_sort.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "render/bsp_order.h"

#include <algorithm>

namespace shadelab::raster {
namespace {

struct Entry {
    float nearness;
    uint32_t item;
    uint32_t instance;
    uint32_t firstIndex;
};

std::vector<Entry> listTriangles(std::span<const DrawItem* const> items, const Camera& camera) {
    uint64_t count = 0;
    for (const DrawItem* item : items) {
        count += item->batch.indexCount / 3 * item->placements.size();
    }
    if (count > limits::kTriangles) {
        throw InputError("{} are too many to sort; the limit is {}", counted(count, "triangle"),
                         withThousands(limits::kTriangles));
    }
    std::vector<Entry> entries;
    entries.reserve(count);
    const vec4 towardsEye(camera.axes()[2], 0);
    for (uint32_t i = 0; i < items.size(); ++i) {
        const Mesh& mesh = *items[i]->mesh;
        const Batch& batch = items[i]->batch;
        for (uint32_t instance = 0; instance < items[i]->placements.size(); ++instance) {
            const vec4 plane = towardsEye * items[i]->placements[instance].transform;
            for (uint32_t index = batch.firstIndex; index < batch.firstIndex + batch.indexCount; index += 3) {
                const vec3 sum = mesh.positions[mesh.indices[index]] +
                                 mesh.positions[mesh.indices[index + 1]] +
                                 mesh.positions[mesh.indices[index + 2]];
                entries.push_back({glm::dot(plane, vec4(sum, 3)), i, instance, index});
            }
        }
    }
    return entries;
}

} // namespace

void SortedTriangles::add(const DrawItem& item, uint32_t instance, uint32_t firstIndex) {
    if (runs.empty() || runs.back().item != &item || runs.back().instance != instance) {
        runs.push_back({&item, instance, static_cast<uint32_t>(indices.size()), 0});
    }
    std::copy_n(&item.mesh->indices[firstIndex], 3, std::back_inserter(indices));
    runs.back().indexCount += 3;
}

SortedTriangles sortFarToNear(std::span<const DrawItem* const> items, const Camera& camera) {
    std::vector<Entry> entries = listTriangles(items, camera);
    std::stable_sort(entries.begin(), entries.end(),
                     [](const Entry& a, const Entry& b) { return a.nearness < b.nearness; });

    SortedTriangles sorted;
    sorted.indices.reserve(3 * entries.size());
    for (const Entry& entry : entries) {
        sorted.add(*items[entry.item], entry.instance, entry.firstIndex);
    }
    return sorted;
}

SortedTriangles sortByBspTree(const Frame& frame, std::span<const DrawItem* const> items,
                              const Camera& camera) {
    // A part's items are its instances if it has several, and otherwise one item has them all.
    std::vector<std::vector<const DrawItem*>> itemsOfPart(frame.items.size());
    for (const DrawItem* item : items) {
        itemsOfPart[item->partIndex].push_back(item);
    }
    SortedTriangles sorted;
    for (const BspOrder::Piece& piece : frame.shot.bspOrder->backToFront(camera)) {
        for (const DrawItem* item : itemsOfPart[piece.part]) {
            const auto first =
                static_cast<uint32_t>(item->placements.data() - item->allPlacements->list.data());
            if (piece.instance - first < item->placements.size()) {
                sorted.add(*item, piece.instance - first, piece.firstIndex);
            }
        }
    }
    return sorted;
}

} // namespace shadelab::raster
