#include "lab/history.h"

namespace shadelab {

Settings withViewpoint(Settings settings, const Settings& viewpoint) {
    settings.eye = viewpoint.eye;
    settings.target = viewpoint.target;
    settings.up = viewpoint.up;
    settings.size = viewpoint.size;
    return settings;
}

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

} // namespace shadelab
