#pragma once

#include "viewer/viewer_state.h"

namespace shadelab {

/// Keeps what lies outside the program in step with the viewer: the window's size and title, and the stored
/// preferences.
class WindowSync {
public:
    /// Gives the viewer the stored preferences.
    explicit WindowSync(ViewerState& viewer);

    /// The `size` setting and the window follow each other.
    void syncSizeAndVsync();
    void showTitle();
    void savePreferences();

private:
    ViewerState& viewer_;
    ivec2 size_;
    std::optional<bool> vsync_;
    std::string title_;
};

} // namespace shadelab
