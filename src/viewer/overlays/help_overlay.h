#pragma once

#include "viewer/menus/action.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// What the mouse does, and every action that has a key. Returns false if the user closed it.
bool drawHelpOverlay(std::span<const Menu> menus);

} // namespace shadelab
