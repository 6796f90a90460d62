#pragma once

#include "viewer/action.h"
#include "viewer/desk.h"

namespace shadelab {

/// Everything the user can ask for, as it stands just now.
std::vector<Menu> listMenus(Desk& desk);

} // namespace shadelab
