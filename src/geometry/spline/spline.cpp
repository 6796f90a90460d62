#include "geometry/spline/spline.h"

#include <algorithm>

namespace shadelab {

namespace {

/// Both algorithms blend neighbours until two points are left, and the curve is tangent to the line
/// between those.
Jet lastBlend(std::span<const dvec4> points, int degree, double from, double to, double t) {
    return {glm::mix(points[0], points[1], (t - from) / (to - from)),
            (points[1] - points[0]) * (degree / (to - from))};
}

Jet deCasteljau(std::span<dvec4> points, int degree, double from, double to, double t) {
    for (int left = degree; left > 1; --left) {
        for (int i = 0; i < left; ++i) {
            points[i] = glm::mix(points[i], points[i + 1], (t - from) / (to - from));
        }
    }
    return lastBlend(points, degree, from, to, t);
}

Jet deBoor(std::span<dvec4> points, int degree, std::span<const double> knots, size_t span, double t) {
    for (int left = degree; left > 1; --left) {
        for (int i = 0; i < left; ++i) {
            const double from = knots[span + 1 + i - left];
            points[i] = glm::mix(points[i], points[i + 1], (t - from) / (knots[span + 1 + i] - from));
        }
    }
    return lastBlend(points, degree, knots[span], knots[span + 1], t);
}

/// A Catmull-Rom segment runs between its two inner points, parallel at each to the chord that passes it by.
void cardinalToBezier(std::span<dvec4> points) {
    const dvec4 leaving = (points[2] - points[0]) / 6.0;
    const dvec4 arriving = (points[3] - points[1]) / 6.0;
    points[0] = points[1];
    points[3] = points[2];
    points[1] += leaving;
    points[2] -= arriving;
}

} // namespace

size_t Basis::controlCount() const {
    const auto order = static_cast<size_t>(degree) + 1;
    if (knots.size() < (type == SplineType::BSpline ? 2 * order : 2)) {
        return 0;
    }
    return type == SplineType::BSpline ? knots.size() - order : firstControl(knots.size() - 2) + order;
}

dvec2 Basis::domain() const {
    const size_t unused = type == SplineType::BSpline ? degree : 0;
    return {knots[unused], knots[knots.size() - 1 - unused]};
}

std::vector<double> Basis::breaks(const dvec2& range) const {
    const double least = 1e-7 * (range.y - range.x);
    std::vector<double> result = {range.x};
    for (const double knot : knots) {
        if (knot > result.back() + least && knot < range.y - least) {
            result.push_back(knot);
        }
    }
    result.push_back(range.y);
    return result;
}

size_t Basis::spanAt(double t) const {
    const dvec2 ends = domain();
    const auto above = t < ends.y ? std::upper_bound(knots.begin(), knots.end(), glm::max(t, ends.x))
                                  : std::lower_bound(knots.begin(), knots.end(), ends.y);
    return above - knots.begin() - 1;
}

size_t Basis::firstControl(size_t span) const {
    return type == SplineType::Bezier ? span * degree : type == SplineType::BSpline ? span - degree : span;
}

Jet Basis::evaluate(size_t span, double t, std::span<dvec4> points) const {
    if (type == SplineType::BSpline) {
        return deBoor(points, degree, knots, span, t);
    }
    if (type == SplineType::Cardinal) {
        cardinalToBezier(points);
    }
    return deCasteljau(points, degree, knots[span], knots[span + 1], t);
}

} // namespace shadelab
