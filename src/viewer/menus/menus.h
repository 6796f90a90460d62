#pragma once

#include "viewer/menus/action.h"
#include "viewer/viewer_state.h"

namespace shadelab {

/// Everything the user can ask for, as it stands just now.
std::vector<Menu> listMenus(ViewerState& viewer);

Menu fileMenu(ViewerState& viewer);
Menu compareMenu(ViewerState& viewer);
Menu lessonsMenu(ViewerState& viewer);
Menu modelMenu(ViewerState& viewer);

inline const char* needsDocument(const ViewerState& viewer) {
    return viewer.camera ? nullptr : "Nothing is open.";
}

} // namespace shadelab
