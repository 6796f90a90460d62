#pragma once

#include "base/files.h"
#include "settings/setting_text.h"
#include "settings/versus.h"
#include "teach/course.h"

#include <functional>

namespace shadelab {

struct ViewerOptions {
    std::string source;
    std::optional<Course> course; ///< In place of shadelab's own.
    SettingEdits flags;
    /// The comparison to start with, given the first document's own.
    std::function<std::optional<Versus>(std::optional<Versus>)> versus;
    fs::path shaderFolder;
    bool presents = false;
    bool logFrames = false;
    std::optional<float> uiScale;
};

/// Opens the window, and returns when the user has closed it. Throws GraphicsError.
void runViewer(const ViewerOptions& options);

} // namespace shadelab
