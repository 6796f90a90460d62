#pragma once

#include "document/workspace.h"

namespace shadelab {

/// Remembers the last settings that drew, to go back to when the driver fails on others, or the user cancels
/// them.
class LastDrawn {
public:
    void noteDrawn(const Workspace& workspace) { drawn_ = stateOf(workspace); }
    void notePresented() { failuresInARow_ = 0; }

    /// Puts the techniques back, or if those are the same, all else in a step that can be undone. False if
    /// there is nothing else to go back to.
    bool goBack(Workspace& workspace);

    /// True until the workspace changes, after there was nothing to go back to.
    bool isKnownToFail(const Workspace& workspace);
    /// True once failures have followed each other with no frame between them.
    bool keepsFailing() const { return failuresInARow_ > 3; }

private:
    struct State {
        Work work;
        const Scene* scene = nullptr; ///< Only compared.

        bool operator==(const State&) const = default;
    };

    static State stateOf(const Workspace& workspace);

    std::optional<State> drawn_;
    std::optional<State> failed_;
    int failuresInARow_ = 0;
};

} // namespace shadelab
