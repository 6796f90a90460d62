#pragma once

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

} // namespace shadelab
