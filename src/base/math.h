#pragma once

#include <cmath>
#include <glm/glm.hpp>
#include <numbers>

namespace shadelab {

using glm::dmat3;
using glm::dmat4;
using glm::dvec2;
using glm::dvec3;
using glm::dvec4;
using glm::ivec2;
using glm::mat2;
using glm::mat3;
using glm::mat4;
using glm::vec2;
using glm::vec3;
using glm::vec4;

constexpr double kPi = std::numbers::pi;
constexpr float kPiF = std::numbers::pi_v<float>;
/// Points that each turn on by this never line up.
constexpr float kGoldenAngle = 2.39996323F;

inline bool isFinite(const vec3& v) {
    return std::isfinite(v.x) && std::isfinite(v.y) && std::isfinite(v.z);
}

/// `v` at unit length, or `fallback` where `v` is zero or not finite.
template <typename Vector>
inline Vector normalizeOr(const Vector& v, const Vector& fallback) {
    const auto length = glm::length(v);
    return length > 0 && std::isfinite(length) ? v / length : fallback;
}

/// Some unit vector at right angles to the unit vector `v`.
template <typename Vector>
inline Vector anyPerpendicular(const Vector& v) {
    return glm::normalize(glm::cross(v, std::abs(v.y) < 0.9F ? Vector(0, 1, 0) : Vector(1, 0, 0)));
}

/// A rotation that takes +Z to the unit vector `z`.
inline mat3 frameAround(const vec3& z) {
    const vec3 x = anyPerpendicular(z);
    return {x, glm::cross(z, x), z};
}

template <typename Vector>
auto maxComponent(const Vector& v) {
    return glm::max(v.x, glm::max(v.y, v.z));
}

inline dvec3 transformPoint(const dmat4& matrix, const dvec3& point) {
    const dvec4 result = matrix * dvec4(point, 1.0);
    return dvec3(result) / result.w;
}

} // namespace shadelab
