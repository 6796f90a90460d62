#pragma once

#include "base/math.h"

#include <span>

namespace shadelab::ui {

/// Numbers that can be dragged or typed, by `step` for each pixel.
bool dragNumbers(std::span<double> values, double step, double min, double max);
inline bool dragNumbers(double& value, double step, double min, double max) {
    return dragNumbers({&value, 1}, step, min, max);
}
inline bool dragNumbers(dvec3& value, double step, double min, double max) {
    return dragNumbers({&value.x, 3}, step, min, max);
}

/// A swatch that opens a picker, beside a brightness that can exceed 1. The colour is linear.
bool colorField(dvec3& color);

} // namespace shadelab::ui
