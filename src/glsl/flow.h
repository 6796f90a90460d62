#pragma once

#include "glsl/value.h"

namespace shadelab::glsl {

/// The variables at one point of the text. A program has no branches, so both sides of each are followed,
/// and where they meet each variable selects its value from them.
struct Flow {
    std::vector<Ref> slots;
    Ref isReached = Builder::kTrue; ///< Given that the function was called.

    bool isDead() const { return isReached == Builder::kFalse; }

    /// Takes in another way of getting here.
    void join(Builder& make, const Flow& other) {
        for (size_t i = 0; i < std::min(slots.size(), other.slots.size()) && !other.isDead(); ++i) {
            slots[i] = isDead() ? other.slots[i] : make.select(other.isReached, other.slots[i], slots[i]);
        }
        isReached = make.either(isReached, other.isReached);
    }
};

/// Where break, continue or return goes on.
struct JumpTarget {
    Flow arrived{.isReached = Builder::kFalse};
    size_t jumpCount = 0;

    /// Takes from `flow` the cases in which `condition` holds.
    void takeFrom(Builder& make, Flow& flow, Ref condition = Builder::kTrue) {
        const Ref jumps = make.both(flow.isReached, condition);
        if (jumps != Builder::kFalse) {
            arrived.slots.resize(flow.slots.size());
            arrived.join(make, {flow.slots, jumps});
            flow.isReached = make.both(flow.isReached, make.negation(condition));
            ++jumpCount;
        }
    }
};

} // namespace shadelab::glsl
