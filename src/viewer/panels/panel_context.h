#pragma once

#include "render/scene_summary.h"
#include "render/shot.h"
#include "render/view/camera.h"
#include "viewer/interface_state.h"
#include "viewer/overlays/notices.h"
#include "viewer/widgets/file_browser.h"
#include "viewer/widgets/thumbnails.h"

namespace shadelab {

/// What the controls of one frame read and edit.
struct PanelContext {
    Settings& settings;
    const Scene& scene;
    const Camera& camera; ///< The settings' camera, with its automatic values filled in.
    InterfaceState& state;
    FileBrowser& browser;
    Notices& notices;
    Thumbnails& thumbnails;
    const Shot* shown; ///< Null before the first picture.
    /// A file that was just dropped. The control under the pointer may take it.
    std::optional<std::string>& dropped;

    SceneSummary summary = summarize(scene, settings, shown != nullptr ? shown->mapSeconds : 0);
};

} // namespace shadelab
