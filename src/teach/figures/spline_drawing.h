#pragma once

#include "geometry/spline/spline.h"
#include "teach/figures/figure.h"

namespace shadelab {

/// The spans of a curve within a range of its parameter, each by itself, as repeated knots can break it.
void drawSpans(Figure& figure, const Plot& plot, const Basis& basis, std::span<const dvec2> controls,
               const dvec2& range, const Pen& pen);

/// The rounds of blending that lead to the point at `t`.
void drawConstruction(Figure& figure, const Plot& plot, const Basis& basis, std::span<const dvec2> controls,
                      double t);

/// Each control point's weight over the parameter, in the point's colour, and a mark at `t`.
void drawWeights(Figure& figure, const Plot& plot, const Basis& basis, double t,
                 std::optional<size_t> stressed = {});

inline vec3 colorOfControl(size_t index) {
    return index < kPlotSeries.size() ? kPlotSeries[index] : kPlotFault;
}

/// The points p0, p1 and so on, each in its colour, and the polygon through them.
std::vector<dvec2> dragControls(Figure& figure, const Plot& plot, std::span<const dvec2> initial);

} // namespace shadelab
