#pragma once

#include "geometry/bounds.h"

#include <optional>
#include <span>
#include <vector>

namespace shadelab {

struct Triangle {
    std::array<vec3, 3> corners;
    /// 1 if a ray misses the side from which they run clockwise, -1 for the other side, and 0 for neither.
    float missedSide = 0;

    /// Not of unit length.
    dvec3 normal() const {
        return glm::cross(dvec3(corners[1]) - dvec3(corners[0]), dvec3(corners[2]) - dvec3(corners[0]));
    }
    Bounds bounds() const {
        return {glm::min(corners[0], glm::min(corners[1], corners[2])),
                glm::max(corners[0], glm::max(corners[1], corners[2]))};
    }
};

/// Cells overlap by this much, so that rounding cannot let a ray slip between them. Trees are for scenes that
/// span about -1 to 1.
constexpr double kCellSlack = 1e-6;

/// A range of distances along a ray.
struct RaySpan {
    double from;
    double to;

    bool isEmpty() const { return !(from <= to); }
};

/// One ray's search for its nearest triangle. A tree only chooses which triangles it tests.
class RaySearch {
public:
    struct Found {
        uint32_t triangle;
        vec2 weights; ///< Of its second and third corner.
    };

    RaySearch(std::span<const Triangle> triangles, const dvec3& from, const dvec3& along, double far);

    void test(uint32_t triangle);
    void test(std::span<const uint32_t> triangles);

    /// Where the ray is in a box, and short of the nearest triangle so far.
    RaySpan spanIn(const Bounds& box) const;
    /// The part of `span` where it is on the positive side of a plane, and short of that triangle.
    RaySpan spanAbove(const dvec4& plane, RaySpan span) const;

    void enter(uint32_t cell) const {
        if (visited != nullptr) {
            visited->push_back(cell);
        }
    }

    dvec3 origin;
    dvec3 direction;
    dvec3 inverseDirection;
    double nearest;
    std::optional<Found> found;
    uint64_t tests = 0;
    std::vector<uint32_t>* visited = nullptr; ///< Takes the cells in the order in which they are entered.

private:
    std::span<const Triangle> triangles_;
};

} // namespace shadelab
