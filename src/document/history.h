#pragma once

#include "document/work.h"

namespace shadelab {

/// Undo and redo. What withViewOf() copies is left out: undoing an edit should not move the view.
class History {
public:
    History() : History(Work()) {}
    explicit History(const Work& initial) : states_{initial} {}

    /// Makes `work` the newest state, if it differs from the current one.
    void record(const Work& work);

    bool canUndo() const { return current_ > 0; }
    bool canRedo() const { return current_ + 1 < states_.size(); }

    void undo(Work& work);
    void redo(Work& work);
    /// Forgets the states after the latest that equals `work`, so that undoing does not lead into them.
    void discardUntil(const Work& work);
    /// Gives every state what has changed in the file, so that undoing does not bring back stale values.
    void rebase(const Work& from, const Work& onto);

private:
    std::vector<Work> states_;
    size_t current_ = 0;
};

} // namespace shadelab
