#include "engines/trace/world/own_tree.h"

#include "base/limits.h"
#include "base/stopwatch.h"
#include "geometry/trees/bsp_tree.h"

#include <algorithm>

namespace shadelab::trace {
namespace {

void requireFitFor(TreeKind kind, const World& world) {
    uint64_t count = 0;
    bool isDisplaced = false;
    for (const World::Object& object : world.objects()) {
        count += object.part.isGround ? 0 : object.part.batch.indexCount / 3 * object.placements.size();
        isDisplaced = isDisplaced || !object.displaced.empty();
    }
    const auto [most, what] =
        kind == TreeKind::None
            ? std::pair(limits::kTrianglesWithoutTree, "tree none, which has every ray test them all")
        : kind == TreeKind::Bsp ? std::pair(limits::kBspTriangles, "a BSP tree")
                                : std::pair(limits::kTreeTriangles, "any tree but embree");
    requireFewTriangles(count, most,
                        std::string(what) + (isDisplaced ? " (relief none would make fewer)" : ""));
}

std::unique_ptr<SpatialTree> makeTree(TreeKind kind, std::span<const Triangle> triangles,
                                      Progress& progress) {
    switch (kind) {
        case TreeKind::Grid: return makeGrid(triangles, progress);
        case TreeKind::Octree: return makeOctree(triangles, progress);
        case TreeKind::KdTree: return makeKdTree(triangles, progress);
        case TreeKind::Bsp: return std::make_unique<BspTree>(triangles, progress);
        case TreeKind::Bvh: return makeBvh(triangles, progress);
        default: return makeList(triangles);
    }
}

} // namespace

OwnTree::OwnTree(const World& world, TreeKind kind, Progress& progress) {
    requireFitFor(kind, world);
    for (uint32_t number = 0; number < world.instanceCount(); ++number) {
        const auto [index, instance] = instances_.emplace_back(world.instance(number));
        const World::Object& object = world.objects()[index];
        const Part& part = object.part;
        // A face that has another on its back leaves the rays from that side to it.
        const float missedSide = !part.batch.isBacked ? 0.0F : part.group->mirrored ? -1.0F : 1.0F;
        firstTriangles_.push_back(static_cast<uint32_t>(triangles_.size()));
        for (uint32_t i = 0; i < part.batch.indexCount && !part.isGround; i += 3) {
            const uint32_t* indices = &part.mesh->indices[part.batch.firstIndex + i];
            triangles_.push_back(
                {object.placements[instance].cornersOf(object.positions(), indices), missedSide});
        }
    }
    const Stopwatch clock;
    tree_ = makeTree(kind, triangles_, progress);
    figures_ = {clock.milliseconds(), tree_->bytes()};
}

std::optional<World::Crossing> OwnTree::nearest(const TraceRay& ray, SearchCounts* counts,
                                                std::vector<uint32_t>* visited) const {
    RaySearch search(triangles_, ray.origin, ray.direction, ray.far);
    search.visited = visited;
    tree_->search(search);
    if (counts != nullptr) {
        ++counts->rays;
        counts->tests += search.tests;
    }
    if (!search.found) {
        return std::nullopt;
    }
    const auto first =
        std::upper_bound(firstTriangles_.begin(), firstTriangles_.end(), search.found->triangle) - 1;
    return World::Crossing{instances_[first - firstTriangles_.begin()], search.found->triangle - *first,
                           search.found->weights, static_cast<float>(search.nearest)};
}

} // namespace shadelab::trace
