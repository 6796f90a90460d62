#pragma once

#include <cstddef>

namespace shadelab {

/// How the user has arranged the window. None of it changes the picture.
struct InterfaceState {
    bool showPanel = true;
    bool showHelp = false;
    bool showLights = false;
    bool arcball = false;
    bool vsync = true;
    bool continuous = false;
    size_t selectedLight = 0;
};

} // namespace shadelab
