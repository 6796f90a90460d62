#pragma once

#include "geometry/bounds.h"

#include <bit>
#include <vector>

namespace shadelab {

inline bool boxesMeet(const Bounds& a, const Bounds& b) {
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y &&
           a.min.z <= b.max.z && b.min.z <= a.max.z;
}

/// Boxes round the runs of a list in which neighbours lie near each other.
class BoxTree {
public:
    BoxTree() = default;
    /// `boxOf(i)` is called once for each item, in order.
    template <typename BoxOf>
    BoxTree(size_t count, const BoxOf& boxOf)
        : count_(count), boxes_(2 * std::bit_ceil((count + 1) / kLeafItems)) {
        build(1, 0, count, boxOf);
    }

    const Bounds& bounds() const { return boxes_[1]; }

    /// Calls `visit(i)`, in order, for the items of each run whose boxes `mayHold` is true of.
    template <typename MayHold, typename Visit>
    void search(const MayHold& mayHold, const Visit& visit) const {
        search(1, 0, count_, mayHold, visit);
    }

private:
    static constexpr size_t kLeafItems = 2;

    template <typename BoxOf>
    Bounds build(size_t node, size_t begin, size_t end, const BoxOf& boxOf) {
        Bounds box;
        if (end - begin > kLeafItems) {
            box = build(2 * node, begin, (begin + end) / 2, boxOf);
            box.add(build(2 * node + 1, (begin + end) / 2, end, boxOf));
        } else {
            for (size_t i = begin; i < end; ++i) {
                box.add(boxOf(i));
            }
        }
        return boxes_[node] = box;
    }

    template <typename MayHold, typename Visit>
    void search(size_t node, size_t begin, size_t end, const MayHold& mayHold, const Visit& visit) const {
        if (!mayHold(boxes_[node])) {
            return;
        }
        if (end - begin > kLeafItems) {
            search(2 * node, begin, (begin + end) / 2, mayHold, visit);
            search(2 * node + 1, (begin + end) / 2, end, mayHold, visit);
        } else {
            for (size_t i = begin; i < end; ++i) {
                visit(i);
            }
        }
    }

    size_t count_ = 0;
    std::vector<Bounds> boxes_{2}; ///< A heap, in which each node halves its parent's run.
};

} // namespace shadelab
