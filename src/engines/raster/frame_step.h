#pragma once

#include "shading/sampling.h"

namespace shadelab::raster {

/// Which of the frames that make one picture is being drawn: those that are accumulated, or TAA's history.
struct FrameStep {
    /// What differs from frame to frame. Each follows a sequence of its own.
    enum class Series { Pixel, Lens, Time, Sky, BrightSky, Bundles, Emitters, Lights };

    int index = 0;
    int count = 1;

    bool isLast() const { return index + 1 == count; }

    /// Numbers that spread evenly over the frames. `each` of them are drawn in a frame, and this is the
    /// `item`th.
    Random random(Series series, int item = 0, int each = 1) const {
        // Only the even members of that series follow on from each other.
        return Random::lowDiscrepancy(static_cast<uint64_t>(series),
                                      2 * (static_cast<uint64_t>(index) * each + item), 0);
    }

    bool operator==(const FrameStep&) const = default;
};

/// The `index`th of `count` points that lie evenly in the unit square, on a Fibonacci lattice that `shift`
/// moves.
inline vec2 latticePoint(int index, int count, const vec2& shift) {
    const auto place = static_cast<float>(index);
    return {(place + shift.x) / static_cast<float>(count),
            glm::fract(place * kGoldenAngle / (2 * kPiF) + shift.y)};
}

/// Takes the unit square evenly onto the unit sphere.
inline vec3 onSphere(const vec2& point) {
    const float y = 1 - 2 * point.x;
    const float across = std::sqrt(glm::max(1 - y * y, 0.0F));
    return {across * std::cos(2 * kPiF * point.y), y, across * std::sin(2 * kPiF * point.y)};
}

} // namespace shadelab::raster
