#include "geometry/spline/free_form.h"

namespace shadelab {

namespace {

/// Positions count from `origin`, a nearby point, so that derivatives keep their digits far from the world's.
Jet blend(const Basis& basis, size_t span, double t, std::span<const ControlPoint> controls, bool isRational,
          const dvec3& origin, std::span<dvec4> scratch) {
    for (size_t i = 0; i < scratch.size(); ++i) {
        scratch[i] = dvec4(controls[i].position - origin, 1) * (isRational ? controls[i].weight : 1);
    }
    return basis.evaluate(span, t, scratch);
}

/// The quotient rule, for a point in homogeneous coordinates.
dvec3 projectedSlope(const dvec4& value, const dvec4& slope) {
    return (dvec3(slope) - dvec3(value) * (slope.w / value.w)) / value.w;
}

PatchPoint evaluate(const Patch& patch, std::span<const ControlPoint> controls, bool isRational,
                    const dvec2& at, const dvec2& inside) {
    const size_t spanU = patch.u.spanAt(inside.x);
    const size_t spanV = patch.v.spanAt(inside.y);
    const size_t width = patch.u.controlCount();
    const size_t rows = patch.v.degree + 1;
    controls = controls.subspan(patch.v.firstControl(spanV) * width + patch.u.firstControl(spanU));
    const dvec3 origin = controls.front().position;

    std::vector<dvec4> scratch(2 * rows + patch.u.degree + 1);
    const std::span<dvec4> values = std::span(scratch).first(rows);
    const std::span<dvec4> slopes = std::span(scratch).subspan(rows, rows);
    for (size_t row = 0; row < rows; ++row) {
        const Jet jet = blend(patch.u, spanU, at.x, controls.subspan(row * width), isRational, origin,
                              std::span(scratch).subspan(2 * rows));
        values[row] = jet.value;
        slopes[row] = jet.slope;
    }
    const Jet point = patch.v.evaluate(spanV, at.y, values);
    return {origin + dvec3(point.value) / point.value.w,
            projectedSlope(point.value, patch.v.evaluate(spanV, at.y, slopes).value),
            projectedSlope(point.value, point.slope)};
}

} // namespace

CurvePoint Curve::at(double t, double inside) const {
    const size_t span = basis.spanAt(inside);
    const std::span<const ControlPoint> near = std::span(controls).subspan(basis.firstControl(span));
    std::vector<dvec4> scratch(basis.degree + 1);
    const Jet jet = blend(basis, span, t, near, isRational, near.front().position, scratch);
    return {near.front().position + dvec3(jet.value) / jet.value.w, projectedSlope(jet.value, jet.slope)};
}

PatchPoint Patch::at(const dvec2& parameters, const dvec2& inside) const {
    return evaluate(*this, controls, isRational, parameters, inside);
}

dvec3 Patch::normalAt(const dvec2& parameters, const dvec2& inside) const {
    for (const double step : {0.0, 1e-4, 1e-2, 0.1, 1.0}) {
        const PatchPoint point = at(glm::mix(parameters, inside, step), inside);
        const dvec3 alongU = point.alongU * (high.x - low.x);
        const dvec3 alongV = point.alongV * (high.y - low.y);
        const dvec3 normal = glm::cross(alongU, alongV);
        // A pole whose control points were rounded in the file leaves a derivative that is only noise.
        if (glm::length(normal) >
            (step == 0 ? 1e-5 : 1e-9) * (glm::dot(alongU, alongU) + glm::dot(alongV, alongV))) {
            return normalizeOr(normal, dvec3(0, 0, 1));
        }
    }
    return {0, 0, 1};
}

dvec2 Patch::uvAt(const dvec2& parameters) const {
    return textureControls.empty()
               ? (parameters - low) / (high - low)
               : dvec2(evaluate(*this, textureControls, false, parameters, parameters).position);
}

} // namespace shadelab
