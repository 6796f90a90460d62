#include "document/history.h"

namespace shadelab {

void History::record(const Settings& settings) {
    if (withViewpoint(states_[current_], settings) != settings) {
        states_.resize(++current_);
        states_.push_back(settings);
    }
}

void History::undo(Settings& settings) {
    record(settings);
    if (canUndo()) {
        settings = withViewpoint(states_[--current_], settings);
    }
}

void History::redo(Settings& settings) {
    record(settings);
    if (canRedo()) {
        settings = withViewpoint(states_[++current_], settings);
    }
}

void History::discardUntil(const Settings& settings) {
    for (size_t count = current_ + 1; count > 0; --count) {
        if (withViewpoint(states_[count - 1], settings) == settings) {
            states_.resize(count);
            current_ = count - 1;
            return;
        }
    }
}

} // namespace shadelab
