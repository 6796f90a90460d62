#include "geometry/trees/ray_search.h"

namespace shadelab {

RaySearch::RaySearch(std::span<const Triangle> triangles, const dvec3& from, const dvec3& along, double far)
    : origin(from), direction(along), nearest(far), triangles_(triangles) {
    for (int axis = 0; axis < 3; ++axis) {
        inverseDirection[axis] = along[axis] == 0 ? 1e100 : 1 / along[axis]; // Infinity times 0 is no number.
    }
}

/// Möller and Trumbore 1997, "Fast, Minimum Storage Ray-Triangle Intersection".
void RaySearch::test(uint32_t triangle) {
    constexpr double kOverlap = 1e-9; // A ray along an edge must meet one of the two triangles there.
    ++tests;
    const std::array<vec3, 3>& corners = triangles_[triangle].corners;
    const dvec3 edge1 = dvec3(corners[1]) - dvec3(corners[0]);
    const dvec3 edge2 = dvec3(corners[2]) - dvec3(corners[0]);
    const dvec3 offset = origin - dvec3(corners[0]);
    const dvec3 p = glm::cross(direction, edge2);
    const double determinant = glm::dot(edge1, p);
    const double u = glm::dot(offset, p) / determinant;
    if (!(std::abs(u - 0.5) <= 0.5 + kOverlap) || determinant * triangles_[triangle].missedSide < 0) {
        return;
    }
    const dvec3 q = glm::cross(offset, edge1);
    const double v = glm::dot(direction, q) / determinant;
    const double distance = glm::dot(edge2, q) / determinant;
    // Of two in one place the later wins, whichever a tree offers first.
    const bool isNearer = distance < nearest || (distance == nearest && found && triangle > found->triangle);
    if (v >= -kOverlap && u + v <= 1 + kOverlap && distance >= 0 && isNearer) {
        nearest = distance;
        found = {triangle, vec2(u, v)};
    }
}

void RaySearch::test(std::span<const uint32_t> triangles) {
    for (const uint32_t triangle : triangles) {
        test(triangle);
    }
}

RaySpan RaySearch::spanIn(const Bounds& box) const {
    const dvec3 toMin = (box.min - kCellSlack - origin) * inverseDirection;
    const dvec3 toMax = (box.max + kCellSlack - origin) * inverseDirection;
    return {glm::max(maxComponent(glm::min(toMin, toMax)), 0.0),
            glm::min(-maxComponent(-glm::max(toMin, toMax)), nearest)};
}

RaySpan RaySearch::spanAbove(const dvec4& plane, RaySpan span) const {
    const double height = glm::dot(plane, dvec4(origin, 1)) + 2 * kCellSlack;
    const double slope = glm::dot(dvec3(plane), direction);
    span.to = glm::min(span.to, nearest);
    if (slope > 0) {
        span.from = glm::max(span.from, -height / slope);
    } else if (slope < 0 || height < 0) {
        span.to = slope < 0 ? glm::min(span.to, -height / slope) : -1;
    }
    return span;
}

} // namespace shadelab
