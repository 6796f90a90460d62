#pragma once

#include "glsl/names_in_cpp.h"

#include <cstdint>

namespace shadelab {

namespace shared {
#include "shared/color.glsl"
}
using shared::linearToSrgb, shared::luminance;

/// How an image's colour channels relate to light. Alpha is always linear.
enum class ColorSpace { Linear, Srgb };

float srgbToLinear(float encoded);
vec3 srgbToLinear(const vec3& encoded);

/// srgbToLinear(encoded / 255), from a table.
float srgbByteToLinear(uint8_t encoded);

} // namespace shadelab
