#include "geometry/spline/spline.h"

#include "base/algorithm.h"

#include <array>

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

/// Beside basis functions that sum to 1, this is far below what rounding leaves.
constexpr double kNegligible = 1e-24;

/// Bernstein's polynomials. Each is a simple multiple of its neighbour, and working outwards from the largest
/// lets nothing overflow at any degree.
std::vector<double> bernsteinValues(int degree, double t) {
    std::vector<double> values(degree + 1);
    const int peak = static_cast<int>(glm::clamp(t * (degree + 1), 0.0, static_cast<double>(degree)));
    double sum = values[peak] = 1;
    for (int i = peak; i < degree && std::abs(values[i]) > kNegligible; ++i) {
        sum += values[i + 1] = values[i] * (t * (degree - i) / ((1 - t) * (i + 1)));
    }
    for (int i = peak; i > 0 && std::abs(values[i]) > kNegligible; --i) {
        sum += values[i - 1] = values[i] * ((1 - t) * i / (t * (degree - i + 1)));
    }
    for (double& value : values) {
        value /= sum;
    }
    return values;
}

/// Cox and de Boor's recurrence, for the functions that are not 0 on a span.
std::vector<double> bSplineValues(std::span<const double> knots, size_t span, int degree, double t) {
    std::vector<double> values(degree + 1);
    values[0] = 1;
    int first = 0; // Those outside these two are negligible.
    int last = 0;
    for (int raised = 1; raised <= degree; ++raised) {
        double carried = 0;
        for (int i = first; i <= last; ++i) {
            const double from = knots[span + 1 + i - raised];
            const double to = knots[span + 1 + i];
            const double share = values[i] / (to - from);
            values[i] = carried + (to - t) * share;
            carried = (t - from) * share;
        }
        if (std::abs(carried) > kNegligible) {
            values[++last] = carried;
        }
        while (first < last && std::abs(values[first]) <= kNegligible) {
            values[first++] = 0;
        }
    }
    return values;
}

/// True where a B-spline repeats the knots at both ends of the span as often as its degree.
bool isBezierSpan(const Basis& basis, size_t span) {
    return basis.type != SplineType::BSpline || (basis.knots[span + 1 - basis.degree] == basis.knots[span] &&
                                                 basis.knots[span + basis.degree] == basis.knots[span + 1]);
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

BasisValues Basis::valuesAt(size_t span, double t) const {
    BasisValues result{firstControl(span)};
    std::vector<dvec2>& shares = result.shares;
    if (type == SplineType::Cardinal) {
        std::array units = {dvec4(1, 0, 0, 0), dvec4(0, 1, 0, 0), dvec4(0, 0, 1, 0), dvec4(0, 0, 0, 1)};
        const auto [value, slope] = evaluate(span, t, units);
        shares = {{value.x, slope.x}, {value.y, slope.y}, {value.z, slope.z}, {value.w, slope.w}};
        return result;
    }
    // Both the values and the derivatives follow from the functions of one degree less.
    const std::vector<double> lower =
        isBezierSpan(*this, span)
            ? bernsteinValues(degree - 1, (t - knots[span]) / (knots[span + 1] - knots[span]))
            : bSplineValues(knots, span, degree - 1, t);
    const auto counts = [](double value) { return std::abs(value) > kNegligible; };
    const auto begin = static_cast<int>(std::find_if(lower.begin(), lower.end(), counts) - lower.begin());
    const auto end = static_cast<int>(lower.rend() - std::find_if(lower.rbegin(), lower.rend(), counts));
    result.first += begin;
    shares.resize(std::max(end - begin, 0) + 1, dvec2(0));
    for (int i = begin; i < end; ++i) {
        const dvec2 range = blendedOver(*this, span, degree, i);
        const double along = (t - range.x) / (range.y - range.x);
        const double slope = degree / (range.y - range.x);
        shares[i - begin] += lower[i] * dvec2(1 - along, -slope);
        shares[i - begin + 1] += lower[i] * dvec2(along, slope);
    }
    return result;
}

double Basis::stepsForValues() const {
    const double order = degree + 1;
    for (size_t span = degree; type == SplineType::BSpline && span < controlCount(); ++span) {
        if (knots[span] < knots[span + 1] && !isBezierSpan(*this, span)) {
            // The functions that count are a bell, whose width grows as the root of the degree.
            return order * glm::min(order / 2, 6 * std::sqrt(order));
        }
    }
    return order;
}

std::vector<std::vector<dvec2>> Basis::construction(size_t span, double t,
                                                    std::span<const dvec2> controls) const {
    std::vector<dvec4> points = mapToVector(controls.subspan(firstControl(span), degree + 1),
                                            [](const dvec2& control) { return dvec4(control, 0, 1); });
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
