#pragma once

#include "base/math.h"

#include <functional>

namespace shadelab::test {

/// At an angle from the normal, towards +x.
inline vec3 atDegrees(double degrees) {
    return {std::sin(glm::radians(degrees)), 0, std::cos(glm::radians(degrees))};
}

/// By the midpoint rule, over the hemisphere round +z.
inline double overHemisphere(const std::function<double(const vec3&)>& function) {
    constexpr int kSteps = 400;
    double sum = 0;
    for (int i = 0; i < kSteps * kSteps; ++i) {
        const ivec2 cell(i % kSteps, i / kSteps);
        const dvec2 angles = (dvec2(cell) + 0.5) / double{kSteps} * dvec2(kPi / 2, 2 * kPi);
        sum += std::sin(angles.x) *
               function(dvec3(std::sin(angles.x) * dvec2(std::cos(angles.y), std::sin(angles.y)),
                              std::cos(angles.x)));
    }
    return sum * kPi * kPi / (kSteps * kSteps);
}

} // namespace shadelab::test
