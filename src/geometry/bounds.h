#pragma once

#include "base/math.h"

#include <array>
#include <functional>
#include <limits>

namespace shadelab {

/// An axis-aligned box, empty until something is added.
struct Bounds {
    dvec3 min{std::numeric_limits<double>::infinity()};
    dvec3 max{-std::numeric_limits<double>::infinity()};

    /// Of the point or the box that `placeOf` gives for each item.
    template <typename Items, typename PlaceOf = std::identity>
    static Bounds of(const Items& items, const PlaceOf& placeOf = {}) {
        Bounds bounds;
        for (const auto& item : items) {
            bounds.add(std::invoke(placeOf, item));
        }
        return bounds;
    }

    void add(const dvec3& point) {
        min = glm::min(min, point);
        max = glm::max(max, point);
    }

    void add(const Bounds& other) {
        min = glm::min(min, other.min);
        max = glm::max(max, other.max);
    }

    bool empty() const { return min.x > max.x; }
    bool contains(const dvec3& point) const {
        return glm::max(min, glm::min(point, max)) == point && !empty();
    }
    bool overlaps(const Bounds& other) const {
        return glm::all(glm::lessThanEqual(glm::max(min, other.min), glm::min(max, other.max)));
    }
    Bounds grownBy(double margin) const { return {min - margin, max + margin}; }
    dvec3 center() const { return 0.5 * (min + max); }
    dvec3 extent() const { return max - min; }

    /// Half the diagonal. A single point counts as 1, so that sizes derived from it stay usable.
    double radius() const {
        const double half = 0.5 * glm::length(extent());
        return half > 0 ? half : 1.0;
    }

    std::array<dvec3, 8> corners() const {
        std::array<dvec3, 8> result{};
        for (size_t i = 0; i < result.size(); ++i) {
            result[i] = {(i & 1) != 0 ? max.x : min.x, (i & 2) != 0 ? max.y : min.y,
                         (i & 4) != 0 ? max.z : min.z};
        }
        return result;
    }

    Bounds transformed(const dmat4& matrix) const {
        return of(corners(), [&](const dvec3& corner) { return transformPoint(matrix, corner); });
    }

    bool operator==(const Bounds&) const = default;
};

/// Coordinates in which a box spans about -1 to 1. Floats serve there whatever the box's size and
/// however far it lies from the origin.
struct UnitSpace {
    dvec3 origin{0};
    double unit = 1;

    /// The unit is a power of two, so scaling by it rounds nothing.
    static UnitSpace around(const Bounds& bounds) {
        return {bounds.center(), std::exp2(std::ceil(std::log2(bounds.radius())))};
    }

    dvec3 fromOuter(const dvec3& point) const { return (point - origin) / unit; }
    dvec3 toOuter(const dvec3& point) const { return origin + point * unit; }

    dmat4 toOuterMatrix() const {
        dmat4 matrix(unit);
        matrix[3] = dvec4(origin, 1);
        return matrix;
    }

    /// `matrix` followed by fromOuter(). The origin is subtracted first, which keeps the precision.
    dmat4 fromOuter(dmat4 matrix) const {
        matrix[3] -= dvec4(origin, 0);
        for (int column = 0; column < 4; ++column) {
            matrix[column] /= dvec4(unit, unit, unit, 1);
        }
        return matrix;
    }
};

} // namespace shadelab
