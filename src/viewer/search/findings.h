#pragma once

#include "viewer/menus/action.h"

namespace shadelab {

struct ViewerState;

/// A setting, one of its values, an action or a lesson that a search has found.
struct Finding {
    std::string title;
    std::string place; ///< Its menu and key, or its flag.
    std::string help;
    std::function<void()> choose;
    std::string whyNot; ///< Empty if it can be chosen.
    std::string otherNames;
};

/// Those that have every word of the query, with a match in the name before one in the help.
std::vector<Finding> findAll(std::string_view query, ViewerState& viewer, std::span<const Menu> menus);

} // namespace shadelab
