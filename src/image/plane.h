#pragma once

#include "base/math.h"
#include "base/parallel.h"

#include <span>
#include <vector>

namespace shadelab {

/// One number for each pixel, in rows from the top.
struct Plane {
    ivec2 size{0};
    std::vector<float> values;

    /// Calls `valueAt(index)` from all cores.
    template <typename ValueAt>
    static Plane make(ivec2 size, const ValueAt& valueAt) {
        Plane plane{size, std::vector<float>(static_cast<size_t>(size.x) * size.y)};
        parallelFor(plane.values.size(), 16384, [&](size_t i) { plane.values[i] = valueAt(i); });
        return plane;
    }

    float operator[](size_t index) const { return values[index]; }
    double mean() const;
    /// By a separable kernel of odd sides. The edge pixels continue outwards.
    Plane convolved(std::span<const float> alongX, std::span<const float> alongY) const;
};

/// A bell curve of 2 * `radius` + 1 weights that sum to 1.
std::vector<float> gaussianKernel(int radius, double sigma);

} // namespace shadelab
