#pragma once

#include "base/math.h"

#include <vector>

namespace shadelab {

/// Sutherland and Hodgman 1974: the part of a convex polygon where `distance(vertex)` is not negative.
/// `between(a, b, t)` makes the vertex at which an edge crosses.
template <typename Vertex, typename Distance, typename Between>
void clipPolygon(std::vector<Vertex>& polygon, const Distance& distance, const Between& between) {
    std::vector<Vertex> kept;
    for (size_t i = 0; i < polygon.size(); ++i) {
        const Vertex& from = polygon[i];
        const Vertex& to = polygon[(i + 1) % polygon.size()];
        const auto fromDistance = distance(from);
        const auto toDistance = distance(to);
        if (fromDistance >= 0) {
            kept.push_back(from);
        }
        // Always working from the inner end gives the two polygons at an edge the very same vertex.
        if (fromDistance >= 0 && toDistance < 0) {
            kept.push_back(between(from, to, fromDistance / (fromDistance - toDistance)));
        } else if (fromDistance < 0 && toDistance >= 0) {
            kept.push_back(between(to, from, toDistance / (toDistance - fromDistance)));
        }
    }
    polygon = std::move(kept);
}

/// The same for vertices that are plain vectors.
template <typename Vertex, typename Distance>
void clipPolygon(std::vector<Vertex>& polygon, const Distance& distance) {
    clipPolygon(polygon, distance,
                [](const Vertex& a, const Vertex& b, auto t) { return glm::mix(a, b, t); });
}

/// How far inside each side of the view volume a point of clip space is: left, right, bottom, top, near, far.
inline double insideView(const dvec4& clip, int side) {
    return clip.w + (side % 2 == 0 ? clip[side / 2] : -clip[side / 2]);
}

} // namespace shadelab
