#pragma once

#include "base/math.h"

#include <cstdint>

namespace shadelab {

/// How an image's colour channels relate to light. Alpha is always linear.
enum class ColorSpace { Linear, Srgb };

float srgbToLinear(float encoded);
float linearToSrgb(float linear);
vec3 srgbToLinear(const vec3& encoded);
vec3 linearToSrgb(const vec3& linear);

/// srgbToLinear(encoded / 255), from a table.
float srgbByteToLinear(uint8_t encoded);

/// Rec. 709 luminance of a linear colour.
inline float luminance(const vec3& linear) {
    return glm::dot(linear, vec3(0.2126F, 0.7152F, 0.0722F));
}

} // namespace shadelab
