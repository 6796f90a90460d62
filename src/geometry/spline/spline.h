#pragma once

#include "base/math.h"

#include <span>
#include <vector>

namespace shadelab {

enum class SplineType { Bezier, BSpline, Cardinal };

/// A value, and its derivative by the parameter.
struct Jet {
    dvec4 value;
    dvec4 slope;
};

/// How control points are blended along one parameter. A span is the stretch from one knot to the next.
struct Basis {
    SplineType type = SplineType::Bezier;
    int degree = 1;
    /// A B-spline's knot vector; for the others, the parameters at which their segments meet.
    std::vector<double> knots;

    /// How many control points the knots call for; 0 if they are too few for any.
    size_t controlCount() const;
    dvec2 domain() const;
    /// The ends of `range`, and the distinct knots between them.
    std::vector<double> breaks(const dvec2& range) const;

    /// The span that holds `t`, which is never an empty one.
    size_t spanAt(double t) const;
    /// The first of the degree + 1 control points that bear on a span.
    size_t firstControl(size_t span) const;
    /// Blends those control points, and uses them as scratch space.
    Jet evaluate(size_t span, double t, std::span<dvec4> points) const;

    /// The same for a Bézier curve or a B-spline in the plane, round by round: first the control points that
    /// bear on the span, and last the one point on the curve.
    std::vector<std::vector<dvec2>> construction(size_t span, double t,
                                                 std::span<const dvec2> controls) const;
    /// A control point's share in the curve.
    double weightOf(size_t control, size_t span, double t) const;
};

} // namespace shadelab
