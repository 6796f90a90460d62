#pragma once

#include "viewer/action.h"
#include "viewer/desk.h"

namespace shadelab {

/// Everything the user can ask for, as it stands just now.
std::vector<Menu> listMenus(Desk& desk);

Menu fileMenu(Desk& desk);
Menu compareMenu(Desk& desk);
Menu lessonsMenu(Desk& desk);

inline const char* needsDocument(const Desk& desk) {
    return desk.camera ? nullptr : "Nothing is open.";
}

} // namespace shadelab
