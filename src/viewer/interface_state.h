#pragma once

#include "document/preferences.h"

namespace shadelab {

/// How the user has arranged the window. None of it changes the picture.
struct InterfaceState {
    Preferences preferences;
    bool showPanel = true;
    bool showHelp = false;
    bool showLights = false;
    bool showMagnifier = false;
    bool showPlot = false;
    bool continuous = false;
    size_t selectedLight = 0;
    size_t editedModel = 1; ///< The free-form model whose control point was last dragged.
};

} // namespace shadelab
