#pragma once

#include "base/math.h"

#include <optional>

namespace shadelab::scanline {

/// In pixels from the top left, with depth.
struct Segment {
    dvec3 from;
    dvec3 to;
};

/// Cohen and Sutherland's clipping: the part that lies in a picture of `size`, if any does.
std::optional<Segment> clipSegment(Segment segment, ivec2 size);

/// Bresenham 1965. Calls `plot(pixel, t)` for each pixel from `from` to `to`, with t going from 0 to 1.
template <typename Plot>
void walkLine(ivec2 from, ivec2 to, const Plot& plot) {
    const ivec2 length = glm::abs(to - from);
    const ivec2 step = glm::sign(to - from);
    const int major = length.x >= length.y ? 0 : 1;
    const int minor = 1 - major;
    int error = 2 * length[minor] - length[major];
    for (int i = 0; i <= length[major]; ++i) {
        plot(from, i == 0 ? 0 : static_cast<double>(i) / length[major]);
        if (error > 0) {
            from[minor] += step[minor];
            error -= 2 * length[major];
        }
        from[major] += step[major];
        error += 2 * length[minor];
    }
}

} // namespace shadelab::scanline
