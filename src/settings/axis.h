#pragma once

#include "settings/setting_text.h"

namespace shadelab {

/// The values that one setting takes in turn.
struct Axis {
    std::string key;
    std::vector<std::string> values;

    bool operator==(const Axis&) const = default;
};

/// What it takes to draw a contact sheet again, besides the settings of its first cell.
struct SheetPlan {
    std::vector<Axis> axes;
    SettingEdits reference; ///< Empty if the cells give no error.
};

/// Reads "shading=flat,gouraud". Values that hold commas are separated by semicolons. Throws InputError.
Axis parseAxis(std::string_view text);
/// What parseAxis() reads after the key.
std::string formatValues(const Axis& axis);
/// As withPathsReplaced(), where each of the values may name a file.
Axis withEachPathReplaced(Axis axis, const PathMap& replace);

/// Throws InputError if they are over the limit.
size_t countCombinations(const std::vector<Axis>& axes);
/// Every combination, with the first axis changing fastest. Throws InputError likewise.
std::vector<SettingEdits> combinations(const std::vector<Axis>& axes);
/// "shading flat, lighting ggx".
std::string describeEdits(const SettingEdits& edits);
/// "--shading flat --lighting ggx", for a POSIX shell.
std::string formatFlags(const SettingEdits& edits);
/// In quotes, if such a shell would need them.
std::string shellWord(const std::string& word);

} // namespace shadelab
