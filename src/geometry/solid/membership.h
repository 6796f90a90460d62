#pragma once

#include "geometry/solid/solid.h"

namespace shadelab {

/// Whether a point is in a solid, as far as that follows from the primitives that it has been tested against.
/// Primitives are numbered depth first, and at first the point is outside them all.
class Membership {
public:
    enum class State : uint8_t { Outside, Inside, Unknown };

    explicit Membership(const Solid& root) { add(root, kNoParent, false); }

    State ofSolid() const { return nodes_.front().state; }
    State of(size_t primitive) const { return nodes_[leaves_[primitive]].state; }
    /// True if the solid's state may yet depend on the primitive's.
    bool dependsOn(size_t primitive) const;

    /// Returns how many nodes that changed.
    size_t set(size_t primitive, State state);

private:
    static constexpr uint32_t kNoParent = ~0U;

    /// A difference is the intersection of its first child with the complements of the others.
    struct Node {
        uint32_t parent;
        bool isSubtracted;
        bool isUnion;
        State state = State::Outside;
        int deciding = 0; ///< Children that are inside a union, or outside an intersection.
        int unknown = 0;
    };

    void add(const Solid& solid, uint32_t parent, bool isSubtracted);
    /// Adds a node's state to its parent's counts, or with -1 takes it out.
    void countInParent(const Node& node, int sign);

    std::vector<Node> nodes_;
    std::vector<uint32_t> leaves_;
};

} // namespace shadelab
