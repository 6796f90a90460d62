#include "document/history.h"

namespace shadelab {

void History::record(const Work& work) {
    if (differInEdits(states_[current_], work)) {
        states_.resize(++current_);
        states_.push_back(work);
    }
}

void History::undo(Work& work) {
    record(work);
    if (canUndo()) {
        work = withViewOf(states_[--current_], work);
    }
}

void History::redo(Work& work) {
    record(work);
    if (canRedo()) {
        work = withViewOf(states_[++current_], work);
    }
}

void History::discardUntil(const Work& work) {
    for (size_t count = current_ + 1; count > 0; --count) {
        if (!differInEdits(states_[count - 1], work)) {
            states_.resize(count);
            current_ = count - 1;
            return;
        }
    }
}

void History::rebase(const Work& from, const Work& onto) {
    for (Work& state : states_) {
        state = merged(state, from, onto);
    }
}

} // namespace shadelab
