#pragma once

#include "settings/setting.h"

namespace shadelab {

/// A value for a setting, as text. Only a repeatable one takes more or fewer than one.
struct SettingEdit {
    std::string key;
    std::vector<std::string> values;
    bool adds = false; ///< The items that the setting has already stay, unless these replace them by name.

    bool operator==(const SettingEdit&) const = default;
};

using SettingEdits = std::vector<SettingEdit>;

/// As a flag means it. Throws InputError for an unknown key.
SettingEdit typedEdit(std::string key, std::vector<std::string> values);

/// Throws InputError for an unknown key or a bad value.
void applyEdit(Settings& settings, const SettingEdit& edit);

/// Applies first those that set other settings too, such as a preset, so that the rest override them.
Settings withEdits(Settings settings, const SettingEdits& edits);

/// The setting's current value, spelt so that applyEdit() restores it exactly.
std::vector<std::string> formatSetting(const Settings& settings, const Setting& setting);

/// The edits that turn `from` into `to`.
SettingEdits differences(const Settings& from, const Settings& to);

/// Every setting that bears on the picture, so that the result does not depend on any version's defaults.
SettingEdits wholeState(const Settings& settings);

/// True if the value is the path of something to read.
bool namesFile(const SettingEdit& edit);

/// The edit with the path of each file that it reads replaced.
SettingEdit withPathsReplaced(SettingEdit edit, const PathMap& replace);

/// What the setting accepts, in short: "on|off", "x,y,z", "0 to 180".
std::string describeValues(const Setting& setting);

} // namespace shadelab
