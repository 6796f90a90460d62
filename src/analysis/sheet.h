#pragma once

#include "analysis/offline_renderer.h"
#include "settings/setting_text.h"

namespace shadelab {

/// The values that one setting takes in turn.
struct Axis {
    std::string key;
    std::vector<std::string> values;
};

/// Reads "shading=flat,gouraud". Values that hold commas are parted by semicolons. Throws InputError.
Axis parseAxis(std::string_view text);

/// Every combination, with the first axis changing fastest.
std::vector<SettingEdits> combinations(const std::vector<Axis>& axes);
/// "shading flat, lighting ggx".
std::string describeEdits(const SettingEdits& edits);

constexpr ivec2 kSheetCell(640, 480);

struct SheetPlan {
    std::string title;
    Settings settings;      ///< Their size is each cell's.
    std::vector<Axis> axes; ///< Across, and then down.
    SettingEdits reference; ///< If there are any, each cell is measured against itself with these.
};

/// A labelled grid, with each cell's frame time. Throws InputError.
Image renderSheet(OfflineRenderer& renderer, const std::function<Shot(const Settings&)>& makeShot,
                  const SheetPlan& plan);

} // namespace shadelab
