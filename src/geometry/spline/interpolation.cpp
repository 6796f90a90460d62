#include "geometry/spline/interpolation.h"

#include "geometry/spline/spline.h"

#include <algorithm>
#include <array>

namespace shadelab {

double lagrangeAt(std::span<const dvec2> points, double x) {
    double sum = 0;
    for (const dvec2& point : points) {
        double weight = 1; // At this point, and 0 at every other.
        for (const dvec2& other : points) {
            weight *= &other == &point ? 1 : (x - other.x) / (point.x - other.x);
        }
        sum += weight * point.y;
    }
    return sum;
}

double hermiteAt(std::span<const dvec2> points, std::span<const double> slopes, double x) {
    const size_t next =
        std::find_if(points.begin() + 1, points.end() - 1, [&](const dvec2& point) { return point.x > x; }) -
        points.begin();
    const dvec2& from = points[next - 1];
    const dvec2& to = points[next];
    // As a Bézier curve, its inner control points lie a third of the way along the tangents.
    const double third = (to.x - from.x) / 3;
    std::array controls = {dvec4(from.y), dvec4(from.y + third * slopes[next - 1]),
                           dvec4(to.y - third * slopes[next]), dvec4(to.y)};
    return Basis{SplineType::Bezier, 3, {from.x, to.x}}.evaluate(0, x, controls).value.x;
}

/// Each point gives one equation in three neighbouring slopes, which are solved by elimination downwards and
/// then upwards.
std::vector<double> naturalSlopes(std::span<const dvec2> points) {
    const size_t count = points.size();
    std::vector<double> diagonal(count);
    std::vector<double> beside(count - 1);
    std::vector<double> slopes(count);
    for (size_t i = 0; i + 1 < count; ++i) {
        const dvec2 step = points[i + 1] - points[i];
        beside[i] = 1 / step.x;
        for (const size_t end : {i, i + 1}) {
            diagonal[end] += 2 / step.x;
            slopes[end] += 3 * step.y / (step.x * step.x);
        }
    }
    for (size_t i = 1; i < count; ++i) {
        const double factor = beside[i - 1] / diagonal[i - 1];
        diagonal[i] -= factor * beside[i - 1];
        slopes[i] -= factor * slopes[i - 1];
    }
    for (size_t i = count; i-- > 0;) {
        slopes[i] = (slopes[i] - (i + 1 < count ? beside[i] * slopes[i + 1] : 0)) / diagonal[i];
    }
    return slopes;
}

} // namespace shadelab
