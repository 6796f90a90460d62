#pragma once

#include "base/files.h"
#include "scene/setting_text.h"

namespace shadelab {

struct ViewerOptions {
    std::string source;
    SettingEdits flags;
    fs::path shaderFolder;
    bool logFrames = false;
    std::optional<float> uiScale;
};

/// Opens the window, and returns when the user has closed it. Throws GraphicsError.
void runViewer(const ViewerOptions& options);

} // namespace shadelab
