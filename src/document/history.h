#pragma once

#include "settings/settings.h"

namespace shadelab {

/// Undo and redo for settings. Where the camera stands and how large the window is are left out: looking
/// around is not an edit, and undoing an edit should not move the view.
class History {
public:
    explicit History(const Settings& initial = {}) : states_{initial} {}

    /// Makes `settings` the newest state, if it differs from the current one.
    void record(const Settings& settings);

    bool canUndo() const { return current_ > 0; }
    bool canRedo() const { return current_ + 1 < states_.size(); }

    void undo(Settings& settings);
    void redo(Settings& settings);
    /// Forgets the states after the latest that equals `settings`, so that undoing does not lead into them.
    void discardUntil(const Settings& settings);

private:
    std::vector<Settings> states_;
    size_t current_ = 0;
};

} // namespace shadelab
