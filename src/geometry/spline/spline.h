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

/// The values of the basis functions at one parameter, without those at either end that are as good as 0.
struct BasisValues {
    size_t first = 0;          ///< The control point of the first.
    std::vector<dvec2> shares; ///< Each is a value, and its derivative.

    size_t end() const { return first + shares.size(); }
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
    /// What evaluate() multiplies each by. A surface's rows share these, and a Bézier span's take only linear
    /// time.
    BasisValues valuesAt(size_t span, double t) const;
    /// About how many terms valuesAt() works out, in the costliest span.
    double stepsForValues() const;

    /// evaluate() for a Bézier curve or a B-spline in the plane, round by round: first the control points
    /// that bear on the span, and last the one point on the curve.
    std::vector<std::vector<dvec2>> construction(size_t span, double t,
                                                 std::span<const dvec2> controls) const;
    /// A control point's share in the curve.
    double weightOf(size_t control, size_t span, double t) const;
};

} // namespace shadelab
