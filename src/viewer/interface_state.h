#pragma once

#include "document/preferences.h"
#include "settings/versus.h"

namespace shadelab {

/// How the user has arranged the window. None of it changes the picture.
struct InterfaceState {
    PreferenceStore preferences;
    bool showPanel = true;
    Page page = Page::Shading;
    const SettingGroup* openGroup = nullptr; ///< Of the Shading page.
    const Setting* found = nullptr;          ///< What the search last led to.
    bool scrollsToFound = false;             ///< For one frame.
    Side side = Side::Auto;                  ///< Where changes go in a comparison.
    bool isMeasuring = false;                ///< A click sets a point of the ruler.
    bool announcesDrawing = false;           ///< The next picture will hold the window for a while.
    bool showHelp = false;
    bool showLights = false;
    bool showMagnifier = false;
    bool showPlot = false;
    bool showLobes = false;
    bool continuous = false;
    size_t selectedLight = 0;
    std::vector<std::string> ownBrdfs; ///< The .brdf files that have been used, with the latest last.
    std::optional<std::string> brdfForNextDocument;
    size_t editedModel = 1; ///< The free-form model whose control point was last dragged.
};

} // namespace shadelab
