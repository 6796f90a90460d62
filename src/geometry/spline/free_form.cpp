#include "geometry/spline/free_form.h"

namespace shadelab {

namespace {

Jet blend(const BasisValues& basis, std::span<const ControlPoint> controls, const dvec3& origin,
          bool isRational) {
    Jet sum{dvec4(0), dvec4(0)};
    for (size_t i = 0; i < basis.shares.size(); ++i) {
        const dvec4 point = homogeneous(controls[basis.first + i], origin, isRational);
        sum.value += basis.shares[i].x * point;
        sum.slope += basis.shares[i].y * point;
    }
    return sum;
}

/// The quotient rule, for a point in homogeneous coordinates.
dvec3 projectedSlope(const dvec4& value, const dvec4& slope) {
    return (dvec3(slope) - dvec3(value) * (slope.w / value.w)) / value.w;
}

} // namespace

CurvePoint Curve::at(double t, double inside) const {
    const BasisValues values = basis.valuesAt(basis.spanAt(inside), t);
    const dvec3& origin = controls[values.first].position;
    const Jet jet = blend(values, controls, origin, isRational);
    return {origin + dvec3(jet.value) / jet.value.w, projectedSlope(jet.value, jet.slope)};
}

PatchPoint PatchPoint::projected(const dvec3& origin, const dvec4& value, const dvec4& alongU,
                                 const dvec4& alongV) {
    return {origin + dvec3(value) / value.w, projectedSlope(value, alongU), projectedSlope(value, alongV)};
}

PatchPoint Patch::at(const dvec2& parameters, const dvec2& inside) const {
    const BasisValues columns = u.valuesAt(u.spanAt(inside.x), parameters.x);
    const BasisValues rows = v.valuesAt(v.spanAt(inside.y), parameters.y);
    const size_t width = u.controlCount();
    const dvec3& origin = controls[rows.first * width + columns.first].position;
    Jet point{dvec4(0), dvec4(0)};
    dvec4 alongV(0);
    for (size_t i = 0; i < rows.shares.size(); ++i) {
        const Jet row =
            blend(columns, std::span(controls).subspan((rows.first + i) * width), origin, isRational);
        point.value += rows.shares[i].x * row.value;
        point.slope += rows.shares[i].x * row.slope;
        alongV += rows.shares[i].y * row.value;
    }
    return PatchPoint::projected(origin, point.value, point.slope, alongV);
}

} // namespace shadelab
