#pragma once

#include "base/math.h"

#include <algorithm>
#include <vector>

namespace shadelab {

/// Twice the area of the triangle between two vectors; positive if the second lies to the left.
template <typename Vector>
auto crossInPlane(const Vector& a, const Vector& b) {
    return a.x * b.y - a.y * b.x;
}

/// The corners of the convex hull of some points, counter-clockwise, by Andrew's monotone chain.
template <typename Vector>
std::vector<Vector> hullOf(std::vector<Vector> points) {
    std::sort(points.begin(), points.end(),
              [](const Vector& a, const Vector& b) { return std::pair(a.x, a.y) < std::pair(b.x, b.y); });
    std::vector<Vector> hull;
    for (int half = 0; half < 2; ++half) {
        const size_t start = hull.size();
        for (const Vector& point : points) {
            while (hull.size() >= start + 2 &&
                   crossInPlane(hull.back() - hull[hull.size() - 2], point - hull.back()) <= 0) {
                hull.pop_back();
            }
            hull.push_back(point);
        }
        hull.pop_back();
        std::reverse(points.begin(), points.end());
    }
    return hull;
}

} // namespace shadelab
