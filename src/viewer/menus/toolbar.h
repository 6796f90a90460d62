#pragma once

#include "viewer/menus/menus.h"

namespace shadelab {

/// The few things that are used all the time, in a row from `corner`. Returns the height of its foot.
float drawToolbar(Session& session, std::span<const Menu> menus, vec2 corner, float width);

} // namespace shadelab
