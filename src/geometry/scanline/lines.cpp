#include "geometry/scanline/lines.h"

#include <bit>

namespace shadelab::scanline {

unsigned outcodeOf(const dvec3& point, ivec2 size) {
    return (point.x < 0 ? 1U : 0U) | (point.x > size.x ? 2U : 0U) | (point.y < 0 ? 4U : 0U) |
           (point.y > size.y ? 8U : 0U);
}

std::optional<Segment> clipSegment(Segment segment, ivec2 size, std::vector<Segment>* cuts) {
    for (int cut = 0; cut <= 4; ++cut) { // Each end is cut twice at most.
        const unsigned from = outcodeOf(segment.from, size);
        const unsigned to = outcodeOf(segment.to, size);
        if ((from | to) == 0) {
            return segment;
        }
        if ((from & to) != 0) {
            break;
        }
        const int side = std::countr_zero(from != 0 ? from : to);
        const int axis = side / 2;
        const double border = side % 2 == 0 ? 0 : size[axis];
        dvec3 crossing = glm::mix(segment.from, segment.to,
                                  (border - segment.from[axis]) / (segment.to[axis] - segment.from[axis]));
        crossing[axis] = border;
        (from != 0 ? segment.from : segment.to) = crossing;
        if (cuts != nullptr) {
            cuts->push_back(segment);
        }
    }
    return std::nullopt;
}

} // namespace shadelab::scanline
