#include "base/limits.h"
#include "geometry/trees/spatial_tree.h"

#include <algorithm>
#include <numeric>

namespace shadelab {
namespace {

using glm::ivec3;

/// Amanatides and Woo 1987, "A Fast Voxel Traversal Algorithm for Ray Tracing".
class Grid final : public SpatialTree {
public:
    Grid(std::span<const Triangle> triangles, Progress& progress) : SpatialTree(triangles) {
        constexpr double kCellsPerTriangle = 2;
        const dvec3 extent = bounds().extent();
        const dvec3 sides = glm::max(extent, 0.02 * maxComponent(extent));
        const double cellsPerUnit = std::cbrt(kCellsPerTriangle * static_cast<double>(triangles.size()) /
                                              (sides.x * sides.y * sides.z));
        counts_ = glm::clamp(ivec3(extent * cellsPerUnit + 0.5), 1, 256);
        cellSize_ = extent / dvec3(counts_);

        std::vector<std::pair<uint32_t, uint32_t>> entries; // Each is a cell and a triangle in it.
        BuildBudget budget("a grid", progress);
        for (uint32_t i = 0; i < triangles.size(); ++i) {
            const ivec3 low = placeOf(triangles[i].bounds().min - kCellSlack);
            const ivec3 high = placeOf(triangles[i].bounds().max + kCellSlack);
            forEachPlace(low, high, [&](const ivec3& place) {
                if (touches(triangles[i], boxOf(place))) {
                    entries.emplace_back(indexOf(place), i);
                }
            });
            budget.spend(static_cast<uint64_t>(high.x - low.x + 1) * (high.y - low.y + 1) *
                         (high.z - low.z + 1));
            budget.requireRoom(entries.size(), limits::kTreeEntries);
        }
        sortIntoCells(entries);
    }

    void search(RaySearch& ray) const override {
        const RaySpan span = ray.spanIn(bounds());
        if (span.isEmpty()) {
            return;
        }
        ray.enter(0);
        const ivec3 step = glm::sign(ray.inverseDirection);
        ivec3 place = placeOf(ray.origin + span.from * ray.direction);
        // The distance to the next wall across each axis.
        dvec3 toWall =
            (bounds().min + dvec3(place + glm::max(step, 0)) * cellSize_ - ray.origin) * ray.inverseDirection;
        while (true) {
            ray.enter(indexOf(place) + 1);
            ray.test(trianglesIn(place));
            const int axis = toWall.x <= glm::min(toWall.y, toWall.z) ? 0 : toWall.y <= toWall.z ? 1 : 2;
            place[axis] += step[axis];
            // A triangle that was met beyond this cell may yet be hidden by one in the next.
            if (toWall[axis] > ray.nearest || place[axis] < 0 || place[axis] == counts_[axis]) {
                return;
            }
            toWall[axis] += cellSize_[axis] * std::abs(ray.inverseDirection[axis]);
        }
    }

    void forEachChild(const Cell& cell, const CellVisitor& visit) const override {
        if (cell.id == 0) {
            forEachPlace(ivec3(0), counts_ - 1, [&](const ivec3& place) {
                visit({.id = indexOf(place) + 1, .box = boxOf(place), .isBare = trianglesIn(place).empty()});
            });
        }
    }

    size_t bytes() const override { return (firsts_.size() + list_.size()) * sizeof(uint32_t); }

private:
    template <typename Visit>
    static void forEachPlace(const ivec3& low, const ivec3& high, const Visit& visit) {
        for (int z = low.z; z <= high.z; ++z) {
            for (int y = low.y; y <= high.y; ++y) {
                for (int x = low.x; x <= high.x; ++x) {
                    visit(ivec3(x, y, z));
                }
            }
        }
    }

    void sortIntoCells(const std::vector<std::pair<uint32_t, uint32_t>>& entries) {
        firsts_.resize(indexOf(counts_ - 1) + 2);
        for (const auto& [cell, triangle] : entries) {
            ++firsts_[cell];
        }
        std::partial_sum(firsts_.begin(), firsts_.end(), firsts_.begin());
        list_.resize(entries.size());
        for (const auto& [cell, triangle] : entries) {
            list_[--firsts_[cell]] = triangle;
        }
    }

    ivec3 placeOf(const dvec3& point) const {
        return glm::clamp((point - bounds().min) / cellSize_, dvec3(0), dvec3(counts_ - 1));
    }
    uint32_t indexOf(const ivec3& place) const {
        return (place.z * counts_.y + place.y) * counts_.x + place.x;
    }
    Bounds boxOf(const ivec3& place) const {
        return {bounds().min + dvec3(place) * cellSize_, bounds().min + dvec3(place + 1) * cellSize_};
    }
    std::span<const uint32_t> trianglesIn(const ivec3& place) const {
        return {list_.data() + firsts_[indexOf(place)], list_.data() + firsts_[indexOf(place) + 1]};
    }

    ivec3 counts_;
    dvec3 cellSize_;
    std::vector<uint32_t> firsts_; ///< Where each cell's run begins in the list.
    std::vector<uint32_t> list_;
};

} // namespace

std::unique_ptr<SpatialTree> makeGrid(std::span<const Triangle> triangles, Progress& progress) {
    return std::make_unique<Grid>(triangles, progress);
}

} // namespace shadelab
