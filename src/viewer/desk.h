#pragma once

#include "lab/workspace.h"
#include "viewer/canvas.h"
#include "viewer/file_browser.h"
#include "viewer/interface_state.h"
#include "viewer/notices.h"
#include "viewer/window.h"

namespace shadelab {

/// The parts of the viewer that actions work on.
struct Desk {
    Window& window;
    Workspace& workspace;
    Canvas& canvas;
    InterfaceState state;
    Notices notices;
    FileBrowser browser;
    std::optional<Camera> camera; ///< That of the settings; absent while nothing is open.
    bool screenshotWanted = false;
};

} // namespace shadelab
