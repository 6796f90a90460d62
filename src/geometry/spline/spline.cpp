#include "geometry/spline/spline.h"

#include <algorithm>

namespace shadelab {

namespace {

/// The stretch of the parameter over which the `i`th of `left` points is blended from two of the round
/// before. It is the whole span in de Casteljau's algorithm, and narrows from round to round in de Boor's.
dvec2 blendedOver(const Basis& basis, size_t span, int left, int i) {
    return basis.type == SplineType::BSpline
               ? dvec2(basis.knots[span + 1 + i - left], basis.knots[span + 1 + i])
               : dvec2(basis.knots[span], basis.knots[span + 1]);
}

/// Leaves `left` points.
void blendNeighbours(const Basis& basis, size_t span, double t, int left, std::span<dvec4> points) {
    for (int i = 0; i < left; ++i) {
        const dvec2 range = blendedOver(basis, span, left, i);
        points[i] = glm::mix(points[i], points[i + 1], (t - range.x) / (range.y - range.x));
    }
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
    if (type == SplineType::Cardinal) {
        cardinalToBezier(points);
    }
    for (int left = degree; left > 1; --left) {
        blendNeighbours(*this, span, t, left, points);
    }
    // The curve is tangent to the line between the last two.
    const dvec4 slope = (points[1] - points[0]) * (degree / (knots[span + 1] - knots[span]));
    blendNeighbours(*this, span, t, 1, points);
    return {points[0], slope};
}

std::vector<std::vector<dvec2>> Basis::construction(size_t span, double t,
                                                    std::span<const dvec2> controls) const {
    std::vector<dvec4> points;
    for (const dvec2& control : controls.subspan(firstControl(span), degree + 1)) {
        points.emplace_back(control, 0, 1);
    }
    std::vector<std::vector<dvec2>> rounds;
    for (int left = degree; left >= 0; --left) {
        rounds.emplace_back(points.begin(), points.begin() + left + 1);
        blendNeighbours(*this, span, t, left, points);
    }
    return rounds;
}

double Basis::weightOf(size_t control, size_t span, double t) const {
    std::vector<dvec4> points(degree + 1);
    for (size_t i = 0; i < points.size(); ++i) {
        points[i] = dvec4(firstControl(span) + i == control ? 1 : 0);
    }
    return evaluate(span, t, points).value.x;
}

} // namespace shadelab
