#pragma once

#include "base/math.h"

#include <optional>
#include <vector>

namespace shadelab::scanline {

/// In pixels from the top left, with depth.
struct Segment {
    dvec3 from;
    dvec3 to;
};

/// One bit for each side of a picture that the point is beyond: low x, high x, low y and high y.
unsigned outcodeOf(const dvec3& point, ivec2 size);

/// Cohen and Sutherland's clipping: the part that lies in a picture of `size`, if any does. `cuts` takes what
/// is left after each cut.
std::optional<Segment> clipSegment(Segment segment, ivec2 size, std::vector<Segment>* cuts = nullptr);

/// Bresenham 1965. Calls `plot(pixel, t, decision)` for each pixel from `from` to `to`, with t going from 0
/// to 1. The next step is a diagonal one if the decision is above 0.
template <typename Plot>
void walkLine(ivec2 from, ivec2 to, const Plot& plot) {
    const ivec2 length = glm::abs(to - from);
    const ivec2 step = glm::sign(to - from);
    const int major = length.x >= length.y ? 0 : 1;
    const int minor = 1 - major;
    int error = 2 * length[minor] - length[major];
    for (int i = 0; i <= length[major]; ++i) {
        plot(from, i == 0 ? 0 : static_cast<double>(i) / length[major], error);
        if (error > 0) {
            from[minor] += step[minor];
            error -= 2 * length[major];
        }
        from[major] += step[major];
        error += 2 * length[minor];
    }
}

/// The same for the eighth of a circle round 0,0 that runs from its top to the diagonal. Calls `plot(pixel,
/// decision)`.
template <typename Plot>
void walkOctant(int radius, const Plot& plot) {
    int decision = 1 - radius; // The midpoint between the next two pixels is outside unless this is below 0.
    for (ivec2 pixel(0, radius); pixel.x <= pixel.y; ++pixel.x) {
        plot(pixel, decision);
        const bool stepsDown = decision >= 0;
        decision += 2 * pixel.x + 3 + (stepsDown ? 2 - 2 * pixel.y : 0);
        pixel.y -= stepsDown ? 1 : 0;
    }
}

} // namespace shadelab::scanline
