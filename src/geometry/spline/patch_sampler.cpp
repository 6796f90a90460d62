#include "geometry/spline/patch_sampler.h"

#include <algorithm>

namespace shadelab {

const BasisValues& PatchSampler::columnsAt(const Place& place) {
    const auto [entry, isNew] = columns_.try_emplace(place);
    if (isNew) {
        entry->second = patch_.u.valuesAt(place.first, place.second);
    }
    return entry->second;
}

PatchSampler::IsoCurve& PatchSampler::curveAt(const Place& place) {
    constexpr size_t kMostCurves = 12; // Enough for the lines that cutsAcross() probes in turn.
    const auto found = std::find_if(curves_.begin(), curves_.end(),
                                    [&](const IsoCurve& curve) { return curve.place == place; });
    if (found != curves_.end()) {
        curves_.splice(curves_.begin(), curves_, found);
        return curves_.front();
    }
    if (curves_.size() == kMostCurves) {
        curves_.pop_back();
    }
    return curves_.emplace_front(IsoCurve{place, patch_.v.valuesAt(place.first, place.second)});
}

/// Gives the curve the control points of these columns.
void PatchSampler::extend(IsoCurve& curve, const BasisValues& columns) const {
    if (columns.first < curve.first || columns.first > curve.first + curve.controls.size()) {
        curve.first = columns.first;
        curve.controls.clear();
    }
    const size_t known = curve.controls.size();
    if (curve.first + known >= columns.end()) {
        return;
    }
    curve.controls.resize(columns.end() - curve.first, {dvec4(0), dvec4(0)});
    const size_t width = patch_.u.controlCount();
    const dvec3 origin = controls_.front().position;
    for (size_t row = 0; row < curve.rows.shares.size(); ++row) {
        const dvec2 share = curve.rows.shares[row];
        const std::span<const ControlPoint> points =
            controls_.subspan((curve.rows.first + row) * width + curve.first);
        for (size_t i = known; i < curve.controls.size(); ++i) {
            const dvec4 point = homogeneous(points[i], origin, isRational_);
            curve.controls[i].value += share.x * point;
            curve.controls[i].slope += share.y * point;
        }
    }
}

PatchPoint PatchSampler::at(const dvec2& parameters, const dvec2& inside) {
    const BasisValues& columns = columnsAt({patch_.u.spanAt(inside.x), parameters.x});
    IsoCurve& curve = curveAt({patch_.v.spanAt(inside.y), parameters.y});
    extend(curve, columns);
    dvec4 value(0);
    dvec4 alongU(0);
    dvec4 alongV(0);
    for (size_t i = 0; i < columns.shares.size(); ++i) {
        const Jet& control = curve.controls[columns.first - curve.first + i];
        value += columns.shares[i].x * control.value;
        alongU += columns.shares[i].y * control.value;
        alongV += columns.shares[i].x * control.slope;
    }
    return PatchPoint::projected(controls_.front().position, value, alongU, alongV);
}

dvec3 PatchSampler::normalAt(const dvec2& parameters, const dvec2& inside) {
    for (const double step : {0.0, 1e-4, 1e-2, 0.1, 1.0}) {
        const PatchPoint point = at(glm::mix(parameters, inside, step), inside);
        const dvec3 alongU = point.alongU * (patch_.high.x - patch_.low.x);
        const dvec3 alongV = point.alongV * (patch_.high.y - patch_.low.y);
        const dvec3 normal = glm::cross(alongU, alongV);
        // A pole whose control points were rounded in the file leaves a derivative that is only noise.
        if (glm::length(normal) >
            (step == 0 ? 1e-5 : 1e-9) * (glm::dot(alongU, alongU) + glm::dot(alongV, alongV))) {
            return normalizeOr(normal, dvec3(0, 0, 1));
        }
    }
    return {0, 0, 1};
}

} // namespace shadelab
