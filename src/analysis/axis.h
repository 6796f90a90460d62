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
/// What parseAxis() reads after the key.
std::string formatValues(const Axis& axis);

/// Every combination, with the first axis changing fastest.
std::vector<SettingEdits> combinations(const std::vector<Axis>& axes);
/// "shading flat, lighting ggx".
std::string describeEdits(const SettingEdits& edits);
/// "--shading flat --lighting ggx", for a POSIX shell.
std::string formatFlags(const SettingEdits& edits);
/// In quotes, if such a shell would need them.
std::string shellWord(const std::string& word);

} // namespace shadelab
