#pragma once

#include "session/editor.h"
#include "session/tools.h"
#include "viewer/menus/action.h"

namespace shadelab {

/// A setting, one of its values, an action or a lesson that a search has found.
struct SearchResult {
    std::string title;
    std::string place; ///< Its menu and key, or its flag.
    std::string help;
    std::function<void()> choose;
    std::string whyNot; ///< Empty if it can be chosen.
    std::string otherNames;
};

/// Those that have every word of the query, with a match in the name before one in the help.
std::vector<SearchResult> findAll(std::string_view query, Editor& editor, Tools& tools,
                                  std::span<const Menu> menus);

} // namespace shadelab
