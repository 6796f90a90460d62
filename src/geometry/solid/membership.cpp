#include "geometry/solid/membership.h"

namespace shadelab {

void Membership::add(const Solid& solid, uint32_t parent, bool isSubtracted) {
    const auto own = static_cast<uint32_t>(nodes_.size());
    nodes_.push_back({parent, isSubtracted, solid.type == Solid::Type::Union});
    if (solid.isPrimitive()) {
        leaves_.push_back(own);
    }
    for (const Solid& child : solid.children) {
        add(child, own, solid.type == Solid::Type::Difference && &child != solid.children.data());
    }
    if (parent != kNoParent) {
        countInParent(nodes_[own], 1);
    }
}

void Membership::countInParent(const Node& node, int sign) {
    Node& parent = nodes_[node.parent];
    if (node.state == State::Unknown) {
        parent.unknown += sign;
    } else if (((node.state == State::Inside) != node.isSubtracted) == parent.isUnion) {
        parent.deciding += sign;
    }
}

bool Membership::dependsOn(size_t primitive) const {
    uint32_t index = leaves_[primitive];
    while (index != kNoParent && nodes_[index].state == State::Unknown) {
        index = nodes_[index].parent;
    }
    return index == kNoParent;
}

size_t Membership::set(size_t primitive, State state) {
    size_t changed = 0;
    for (Node* node = &nodes_[leaves_[primitive]]; node->state != state; node = &nodes_[node->parent]) {
        ++changed;
        if (node->parent == kNoParent) {
            node->state = state;
            break;
        }
        countInParent(*node, -1);
        node->state = state;
        countInParent(*node, 1);
        const Node& parent = nodes_[node->parent];
        state = parent.deciding == 0 && parent.unknown > 0 ? State::Unknown
                : (parent.deciding > 0) == parent.isUnion  ? State::Inside
                                                           : State::Outside;
    }
    return changed;
}

} // namespace shadelab
