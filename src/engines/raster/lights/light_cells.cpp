#include "engines/raster/lights/light_cells.h"

#include <numeric>

namespace shadelab::raster {
namespace {

constexpr glm::ivec3 kGrid = LightCells::kGrid;

dvec4 normalized(const dvec4& plane) {
    return plane / glm::max(glm::length(dvec3(plane)), 1e-300);
}

/// The slices span the depths that lights with a range reach.
dvec4 slicePlaneOf(const dmat4& rows, std::span<const PlacedLight> lights) {
    constexpr double kFurthest = 4; // From the middle of the scene, which spans about -1 to 1.
    const bool isParallel = dvec3(rows[3]) == dvec3(0);
    const dvec4 depth = normalized(rows[isParallel ? 2 : 3]);
    dvec2 span(depth.w + kFurthest, depth.w - kFurthest);
    for (const Light& light : lights) {
        if (const double middle = glm::dot(depth, dvec4(light.position, 1)); light.isBounded()) {
            span = {glm::min(span.x, middle - light.range), glm::max(span.y, middle + light.range)};
        }
    }
    span = glm::clamp(span, depth.w - kFurthest, depth.w + kFurthest);
    span.x = isParallel ? span.x : glm::max(span.x, 0.0);
    return (depth - dvec4(0, 0, 0, span.x)) / glm::max(span.y - span.x, 1e-6);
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

struct Sphere {
    dvec3 center;
    double radius;
};

/// A sphere round the part of another that lies between two walls; nothing if no part does.
std::optional<Sphere> between(const Sphere& sphere, const dvec4& low, const dvec4& high) {
    const double below = -glm::dot(low, dvec4(sphere.center, 1));
    const double above = glm::dot(high, dvec4(sphere.center, 1));
    const double gap = glm::max(glm::max(below, above), 0.0);
    if (gap > sphere.radius) {
        return std::nullopt;
    }
    return Sphere{sphere.center + gap * (below > above ? dvec3(low) : -dvec3(high)),
                  std::sqrt(sphere.radius * sphere.radius - gap * gap)};
}

/// Cuts the sphere down to each slice, then to each row, and then to each cell. Persson 2013, "Practical
/// Clustered Shading".
template <int Axis = 2>
void forCellsOf(const Sphere& sphere, const Walls& walls, const auto& visit, int outer = 0) {
    for (int i = 0; i < kGrid[Axis]; ++i) {
        if (const std::optional<Sphere> part = between(sphere, walls[Axis][i], walls[Axis][i + 1])) {
            if constexpr (Axis == 0) {
                visit(outer * kGrid[Axis] + i);
            } else {
                forCellsOf<Axis - 1>(*part, walls, visit, outer * kGrid[Axis] + i);
            }
        }
    }
}

} // namespace

LightCells::LightCells(std::span<const PlacedLight> lights, const dmat4& viewProjection)
    : slicePlane_(slicePlaneOf(glm::transpose(viewProjection), lights)),
      starts_(kGrid.x * kGrid.y * kGrid.z + 1) {
    const Walls walls = wallsOf(glm::transpose(viewProjection), slicePlane_);
    std::vector<std::vector<uint16_t>> cellsOf(lights.size());
    for (uint32_t i = 0; i < lights.size(); ++i) {
        if (lights[i].isBounded()) {
            forCellsOf({lights[i].position, lights[i].range}, walls,
                       [&](int cell) { cellsOf[i].push_back(static_cast<uint16_t>(cell)); });
        }
        if (!lights[i].isBounded() || 2 * cellsOf[i].size() > cellCount()) {
            everywhere_.push_back(i);
            cellsOf[i] = std::vector<uint16_t>();
        }
        for (const uint16_t cell : cellsOf[i]) {
            ++starts_[cell + 1];
        }
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    listed_.resize(starts_.back());
    std::vector<uint32_t> ends = starts_;
    for (uint32_t i = 0; i < lights.size(); ++i) {
        for (const uint16_t cell : cellsOf[i]) {
            listed_[ends[cell]++] = i;
        }
    }
}

} // namespace shadelab::raster
