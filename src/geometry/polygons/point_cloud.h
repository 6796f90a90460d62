#pragma once

#include "geometry/polygons/strays.h"

namespace shadelab {

/// The median along each axis, of a sample of the points. There must be some.
dvec3 medianPoint(PositionSpan points);

/// The bounds of a cloud without its outliers and its nearly clear points; nothing if those hardly widen it.
/// `alphas` is empty, or has one for each point.
std::optional<Bounds> boundsOfCloudCore(PositionSpan points, std::span<const float> alphas);

} // namespace shadelab
