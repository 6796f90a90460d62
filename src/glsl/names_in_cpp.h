#pragma once

#include "base/math.h"

// The files in shaders/shared/ and shaders/lib/lighting/ compile as GLSL and as C++. C++ includes them inside
// this namespace, where glm stands in for the language's own functions. shared/common.glsl gives the rules.

#define FN inline
#define INOUT(Type) std::add_lvalue_reference_t<Type>

namespace shadelab::shared {

// clang-format off
using glm::ivec3, glm::uint;
using glm::abs, glm::acos, glm::atan, glm::ceil, glm::clamp, glm::cos, glm::cross, glm::distance, glm::dot;
using glm::exp, glm::exp2, glm::floor, glm::fract, glm::inverse, glm::inversesqrt, glm::length, glm::log2;
using glm::max, glm::min, glm::mix, glm::normalize, glm::pow, glm::reflect, glm::refract, glm::sin;
using glm::smoothstep, glm::sqrt, glm::step;
// clang-format on

#include "shared/common.glsl"

#include <type_traits>

} // namespace shadelab::shared
