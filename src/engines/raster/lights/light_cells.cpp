#include "engines/raster/lights/light_cells.h"

#include <numeric>

namespace shadelab::raster {
namespace {

constexpr glm::ivec3 kGrid = LightCells::kGrid;

dvec4 normalized(const dvec4& plane) {
    return plane / glm::max(glm::length(dvec3(plane)), 1e-300);
}

dvec4 slicePlaneOf(const dmat4& rows, const Bounds& drawn) {
    const bool isParallel = dvec3(rows[3]) == dvec3(0);
    const dvec4 depth = normalized(rows[isParallel ? 2 : 3]);
    const double middle = glm::dot(depth, dvec4(drawn.center(), 1));
    const double nearest = isParallel ? middle - drawn.radius() : glm::max(middle - drawn.radius(), 0.0);
    return (depth - dvec4(0, 0, 0, nearest)) / glm::max(middle + drawn.radius() - nearest, 1e-6);
}

/// The planes round the cells along each axis, facing the way in which the cells are counted.
using Walls = std::array<std::vector<dvec4>, 3>;

Walls wallsOf(const dmat4& rows, const dvec4& slicePlane) {
    Walls walls;
    for (int axis = 0; axis < 3; ++axis) {
        for (int i = 0; i <= kGrid[axis]; ++i) {
            const double share = static_cast<double>(i) / kGrid[axis];
            walls[axis].push_back(normalized(axis < 2 ? rows[axis] - (2 * share - 1) * rows[3]
                                                      : slicePlane - dvec4(0, 0, 0, share * share)));
        }
    }
    return walls;
}

/// Cells from `first` up to `end`.
struct Block {
    glm::ivec3 first{0};
    glm::ivec3 end = kGrid;

    int size() const {
        const glm::ivec3 sides = glm::max(end - first, 0);
        return sides.x * sides.y * sides.z;
    }

    void forEachCell(const auto& visit) const {
        for (int z = first.z; z < end.z; ++z) {
            for (int y = first.y; y < end.y; ++y) {
                for (int x = first.x; x < end.x; ++x) {
                    visit((z * kGrid.y + y) * kGrid.x + x);
                }
            }
        }
    }
};

Block blockAround(const Light& light, const Walls& walls) {
    Block block;
    const dvec4 center(light.position, 1);
    for (int axis = 0; axis < 3 && light.isBounded(); ++axis) {
        const auto isMissed = [&](int i) {
            return glm::dot(walls[axis][i], center) < -light.range ||
                   glm::dot(walls[axis][i + 1], center) > light.range;
        };
        while (block.first[axis] < block.end[axis] && isMissed(block.first[axis])) {
            ++block.first[axis];
        }
        while (block.first[axis] < block.end[axis] && isMissed(block.end[axis] - 1)) {
            --block.end[axis];
        }
    }
    return block;
}

} // namespace

LightCells::LightCells(std::span<const PlacedLight> lights, const dmat4& viewProjection, const Bounds& drawn)
    : slicePlane_(slicePlaneOf(glm::transpose(viewProjection), drawn)), starts_(Block().size() + 1) {
    const Walls walls = wallsOf(glm::transpose(viewProjection), slicePlane_);
    std::vector<std::pair<uint32_t, Block>> blocks;
    for (uint32_t i = 0; i < lights.size(); ++i) {
        if (const Block block = blockAround(lights[i], walls); 2 * block.size() > Block().size()) {
            everywhere_.push_back(i);
        } else {
            blocks.emplace_back(i, block);
            block.forEachCell([&](int cell) { ++starts_[cell + 1]; });
        }
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    listed_.resize(starts_.back());
    std::vector<uint32_t> ends = starts_;
    for (const auto& entry : blocks) {
        entry.second.forEachCell([&](int cell) { listed_[ends[cell]++] = entry.first; });
    }
}

} // namespace shadelab::raster
