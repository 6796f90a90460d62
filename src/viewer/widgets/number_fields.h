#pragma once

#include "base/math.h"
#include "viewer/platform/dear_imgui.h"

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

/// ImGui's slider, with a bar under its number in place of the handle that would cover it. For int, float and
/// double.
template <typename Number>
bool slider(const char* id, Number* value, std::type_identity_t<Number> min, std::type_identity_t<Number> max,
            const char* format, ImGuiSliderFlags flags = 0);

/// A swatch that opens a picker, beside a brightness that can exceed 1. The colour is linear.
bool colorField(dvec3& color);

} // namespace shadelab::ui
