#pragma once

#include "base/math.h"

#include <span>

namespace shadelab::ui {

/// Numbers that can be dragged or typed, by `step` for each pixel.
bool dragNumbers(std::span<double> values, double step, double min, double max);

/// A swatch that opens a picker, beside a brightness that can exceed 1. The colour is linear.
bool colorField(dvec3& color);

} // namespace shadelab::ui
