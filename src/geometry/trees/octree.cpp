#include "base/limits.h"
#include "geometry/trees/spatial_tree.h"

#include <algorithm>

namespace shadelab {
namespace {

/// The bits of `octant` choose the upper half along x, y and z.
Bounds octantOf(const Bounds& box, uint32_t octant) {
    const glm::bvec3 isUpper((octant & 1) != 0, (octant & 2) != 0, (octant & 4) != 0);
    return {glm::mix(box.min, box.center(), isUpper), glm::mix(box.center(), box.max, isUpper)};
}

/// Glassner 1984, "Space Subdivision for Fast Ray Tracing".
class Octree final : public SpatialTree {
public:
    Octree(std::span<const Triangle> triangles, Progress& progress) : SpatialTree(triangles), nodes_(1) {
        BuildBudget budget("an octree", progress);
        // A surface fills about four of a cell's eight parts.
        const int levels = 2 + static_cast<int>(std::log2(triangles.size() + 1) / 2);
        build(triangles, 0, bounds(), numbersUpTo(triangles.size()), levels, budget);
    }

    void search(RaySearch& ray) const override { search(ray, 0, bounds()); }

    void forEachChild(const Cell& cell, const CellVisitor& visit) const override {
        for (uint32_t i = 0; i < 8 && nodes_[cell.id].firstChild != 0; ++i) {
            visit({nodes_[cell.id].firstChild + i, octantOf(cell.box, i)});
        }
    }

    size_t bytes() const override { return nodes_.size() * sizeof(Links) + list_.size() * sizeof(uint32_t); }

private:
    void build(std::span<const Triangle> triangles, uint32_t node, const Bounds& box,
               const std::vector<uint32_t>& inside, int levels, BuildBudget& budget) {
        constexpr size_t kFewInLeaf = 12;
        std::array<std::vector<uint32_t>, 8> parts;
        size_t entries = 0;
        const bool isCrowded = inside.size() > kFewInLeaf && levels > 0;
        for (uint32_t i = 0; i < 8 && isCrowded; ++i) {
            std::copy_if(inside.begin(), inside.end(), std::back_inserter(parts[i]),
                         [&](uint32_t triangle) { return touches(triangles[triangle], octantOf(box, i)); });
            entries += parts[i].size();
            budget.spend(inside.size());
        }
        // Where most triangles reach into half the parts, cutting further saves little.
        if (!isCrowded || (node != 0 && entries >= 4 * inside.size())) {
            nodes_[node] = Links::appended(inside, list_);
            budget.requireRoom(list_.size(), limits::kTreeEntries);
            return;
        }
        const auto firstChild = nodes_[node].firstChild = static_cast<uint32_t>(nodes_.size());
        nodes_.resize(nodes_.size() + 8);
        for (uint32_t i = 0; i < 8; ++i) {
            build(triangles, firstChild + i, octantOf(box, i), parts[i], levels - 1, budget);
        }
    }

    void search(RaySearch& ray, uint32_t node, const Bounds& box) const {
        if (ray.spanIn(box).isEmpty()) {
            return;
        }
        ray.enter(node);
        ray.test(nodes_[node].in(list_));
        // Counting from the octant that the ray comes from, no octant hides an earlier one.
        const uint32_t start =
            (ray.direction.x < 0 ? 1 : 0) | (ray.direction.y < 0 ? 2 : 0) | (ray.direction.z < 0 ? 4 : 0);
        for (uint32_t i = 0; i < 8 && nodes_[node].firstChild != 0; ++i) {
            search(ray, nodes_[node].firstChild + (i ^ start), octantOf(box, i ^ start));
        }
    }

    std::vector<Links> nodes_;
    std::vector<uint32_t> list_;
};

} // namespace

std::unique_ptr<SpatialTree> makeOctree(std::span<const Triangle> triangles, Progress& progress) {
    return std::make_unique<Octree>(triangles, progress);
}

} // namespace shadelab
