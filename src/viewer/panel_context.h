#pragma once

#include "scene/camera.h"
#include "viewer/file_browser.h"
#include "viewer/interface_state.h"

namespace shadelab {

/// What the controls of one frame read and edit.
struct PanelContext {
    Settings& settings;
    const Scene& scene;
    const Camera& camera; ///< The settings' camera, with its automatic values filled in.
    InterfaceState& state;
    FileBrowser& browser;
};

} // namespace shadelab
