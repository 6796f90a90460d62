#pragma once

#include "settings/setting_text.h"

namespace shadelab {

/// What it takes to draw a contact sheet again, besides the settings of its first cell.
struct SheetPlan {
    SettingEdits axes;      ///< Each with the values that it takes in turn.
    SettingEdits reference; ///< Empty if the cells give no error.
};

/// As withPathsReplaced(), for an axis, each of whose values may name a file.
inline SettingEdit withEachPathReplaced(SettingEdit axis, const PathMap& replace) {
    for (std::string& value : axis.values) {
        value = withPathsReplaced({axis.key, {value}}, replace).values.front();
    }
    return axis;
}

} // namespace shadelab
