#include "geometry/polygons/triangulate.h"

#include "base/algorithm.h"

#include <deque>
#include <utility>

namespace shadelab {
namespace {

/// Positive where a, b, c turn left.
double turn(const dvec2& a, const dvec2& b, const dvec2& c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

struct Triangle {
    dvec2 a, b, c;

    /// Its own corners do not count: outlines revisit a point where they bridge to a hole.
    bool covers(const dvec2& p) const {
        return turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0 && p != a && p != b && p != c;
    }

    bool mayTouch(const dvec2& low, const dvec2& high) const {
        const auto boxIsOutside = [&](const dvec2& from, const dvec2& to) {
            const dvec2 innermost(to.y < from.y ? high.x : low.x, to.x > from.x ? high.y : low.y);
            return turn(from, to, innermost) < 0;
        };
        return !glm::any(glm::lessThan(high, glm::min(a, glm::min(b, c)))) &&
               !glm::any(glm::greaterThan(low, glm::max(a, glm::max(b, c)))) && !boxIsOutside(a, b) &&
               !boxIsOutside(b, c) && !boxIsOutside(c, a);
    }
};

/// The reflex corners, the only ones that can spoil an ear, in a k-d tree so that large outlines do not
/// take quadratic time. The node for the range [begin, end) is stored at its middle.
class ReflexCorners {
public:
    ReflexCorners(std::span<const dvec2> points, const std::vector<uint32_t>& corners)
        : points_(points), slots_(points.size(), kNoIndex) {
        for (const uint32_t corner : corners) {
            nodes_.push_back({.corner = corner});
        }
        build(0, nodes_.size());
    }

    void remove(uint32_t corner) {
        const uint32_t slot = std::exchange(slots_[corner], kNoIndex);
        for (size_t begin = 0, end = nodes_.size(); slot != kNoIndex;) {
            const size_t middle = (begin + end) / 2;
            --nodes_[middle].remaining;
            if (middle == slot) {
                return;
            }
            (slot < middle ? end : begin) = slot < middle ? middle : middle + 1;
        }
    }

    bool anyIn(const Triangle& triangle) const { return anyIn(triangle, 0, nodes_.size()); }

private:
    struct Node {
        uint32_t corner = 0;
        size_t remaining = 0;
        dvec2 low{0};
        dvec2 high{0};
    };

    void build(size_t begin, size_t end) {
        if (begin == end) {
            return;
        }
        dvec2 low = points_[nodes_[begin].corner];
        dvec2 high = low;
        for (size_t i = begin; i < end; ++i) {
            low = glm::min(low, points_[nodes_[i].corner]);
            high = glm::max(high, points_[nodes_[i].corner]);
        }
        const int axis = high.x - low.x > high.y - low.y ? 0 : 1;
        const size_t middle = (begin + end) / 2;
        std::nth_element(
            nodes_.data() + begin, nodes_.data() + middle, nodes_.data() + end,
            [&](const Node& a, const Node& b) { return points_[a.corner][axis] < points_[b.corner][axis]; });
        nodes_[middle] = {nodes_[middle].corner, end - begin, low, high};
        slots_[nodes_[middle].corner] = static_cast<uint32_t>(middle);
        build(begin, middle);
        build(middle + 1, end);
    }

    bool anyIn(const Triangle& triangle, size_t begin, size_t end) const {
        if (begin == end) {
            return false;
        }
        const size_t middle = (begin + end) / 2;
        const Node& node = nodes_[middle];
        if (node.remaining == 0 || !triangle.mayTouch(node.low, node.high)) {
            return false;
        }
        return (slots_[node.corner] != kNoIndex && triangle.covers(points_[node.corner])) ||
               anyIn(triangle, begin, middle) || anyIn(triangle, middle + 1, end);
    }

    std::span<const dvec2> points_;
    std::vector<uint32_t> slots_;
    std::vector<Node> nodes_;
};

/// Ear clipping (Meisters 1975). Clipping a corner can only make ears of its two neighbours, so only they
/// are queued again.
class EarClipper {
public:
    EarClipper(std::span<const dvec2> points, const std::vector<uint32_t>& reflex, std::span<uint32_t> out)
        : points_(points), out_(out), reflex_(points, reflex) {
        const auto count = static_cast<uint32_t>(points.size());
        for (uint32_t i = 0; i < count; ++i) {
            ring_.push_back({.previous = (i + count - 1) % count, .next = (i + 1) % count});
            queue_.push_back(i);
        }
    }

    void run() {
        while (!out_.empty()) {
            if (queue_.empty()) {
                clip(survivor_); // No ear is left, so the outline crosses itself.
                continue;
            }
            const uint32_t corner = queue_.front();
            queue_.pop_front();
            if (--ring_[corner].timesQueued == 0 && !ring_[corner].clipped && isEar(corner)) {
                clip(corner);
            }
        }
    }

private:
    struct Link {
        uint32_t previous = 0;
        uint32_t next = 0;
        /// Only the latest entry counts, which keeps ears small instead of fanning.
        uint32_t timesQueued = 1;
        bool clipped = false;
    };

    Triangle triangleAt(uint32_t corner) const {
        return {points_[ring_[corner].previous], points_[corner], points_[ring_[corner].next]};
    }

    bool isEar(uint32_t corner) const {
        const Triangle ear = triangleAt(corner);
        const double area = turn(ear.a, ear.b, ear.c);
        // A spike of no width can go at once. A corner on a straight edge stays, as neighbours may share it.
        return area == 0 ? glm::dot(ear.b - ear.a, ear.c - ear.b) <= 0 : area > 0 && !reflex_.anyIn(ear);
    }

    void clip(uint32_t corner) {
        const Link link = ring_[corner];
        out_[0] = link.previous;
        out_[1] = corner;
        out_[2] = link.next;
        out_ = out_.subspan(3);
        ring_[corner].clipped = true;
        ring_[link.previous].next = link.next;
        ring_[link.next].previous = link.previous;
        reflex_.remove(corner);
        survivor_ = link.next;
        for (const uint32_t neighbour : {link.previous, link.next}) {
            const Triangle at = triangleAt(neighbour);
            if (turn(at.a, at.b, at.c) > 0) {
                reflex_.remove(neighbour);
            }
            ++ring_[neighbour].timesQueued;
            queue_.push_back(neighbour);
        }
    }

    std::span<const dvec2> points_;
    std::span<uint32_t> out_;
    ReflexCorners reflex_;
    std::vector<Link> ring_;
    std::deque<uint32_t> queue_;
    uint32_t survivor_ = 0;
};

void fan(uint32_t first, uint32_t apex, uint32_t count, std::span<uint32_t> out) {
    for (uint32_t i = 0; i + 2 < count; ++i) {
        out[3 * i] = first + apex;
        out[3 * i + 1] = first + (apex + i + 1) % count;
        out[3 * i + 2] = first + (apex + i + 2) % count;
    }
}

/// A quad is split from its first corner unless that diagonal lies outside it.
uint32_t quadApex(const PolygonMesh& mesh, const Element& face) {
    const auto at = [&](size_t i) { return dvec3(mesh.positions[mesh.cornersOf(face)[i].position]); };
    const dvec3 diagonal = at(2) - at(0);
    const dvec3 normal = glm::cross(diagonal, at(3) - at(1));
    const bool inside = glm::dot(glm::cross(at(1) - at(0), diagonal), normal) >= 0 &&
                        glm::dot(glm::cross(diagonal, at(3) - at(0)), normal) >= 0;
    return inside ? 0 : 1;
}

/// Drops the coordinate along which the face points most. Unlike a rotation, that keeps straight edges
/// straight.
std::vector<dvec2> flatten(const PolygonMesh& mesh, const Element& face) {
    const dvec3 normal = areaVector(mesh, face);
    const dvec3 size = glm::abs(normal);
    const int dropped = size.x > size.y && size.x > size.z ? 0 : size.y > size.z ? 1 : 2;
    const double mirror = normal[dropped] < 0 ? -1 : 1;
    return mapToVector(mesh.cornersOf(face), [&](const Corner& corner) {
        const dvec3 position = mesh.positions[corner.position];
        return dvec2(mirror * position[(dropped + 1) % 3], position[(dropped + 2) % 3]);
    });
}

} // namespace

void triangulate(std::span<const dvec2> points, std::span<uint32_t> out) {
    const auto count = static_cast<uint32_t>(points.size());
    std::vector<uint32_t> reflex;
    for (uint32_t i = 0; i < count; ++i) {
        if (turn(points[(i + count - 1) % count], points[i], points[(i + 1) % count]) <= 0) {
            reflex.push_back(i);
        }
    }
    if (reflex.empty()) {
        fan(0, 0, count, out);
    } else {
        EarClipper(points, reflex, out).run();
    }
}

void triangulate(const PolygonMesh& mesh, const Element& face, std::span<uint32_t> out) {
    if (face.cornerCount <= 4) {
        fan(face.firstCorner, face.cornerCount == 4 ? quadApex(mesh, face) : 0, face.cornerCount, out);
        return;
    }
    triangulate(flatten(mesh, face), out);
    for (uint32_t& index : out) {
        index += face.firstCorner;
    }
}

} // namespace shadelab
