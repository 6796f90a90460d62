#pragma once

#include "render/scene_summary.h"
#include "render/shot.h"
#include "render/view/camera.h"
#include "session/files/file_chooser.h"
#include "session/tools.h"
#include "viewer/widgets/thumbnails.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// What the controls for settings read and edit in one frame.
struct PanelContext {
    Settings& settings; ///< The Editor's copy.
    const Scene& scene;
    const Camera& camera; ///< The settings' camera, with its automatic values filled in.
    Tools& tools;
    FileChooser& files;
    Thumbnails& thumbnails;
    const Shot* shown; ///< Null before the first picture.
    /// A file that was just dropped. The control under the pointer may take it.
    std::optional<std::string>& dropped;

    SceneSummary summary = summarize(scene, settings, shown != nullptr ? shown->mapSeconds : 0);
};

} // namespace shadelab
