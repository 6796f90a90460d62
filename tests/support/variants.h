#pragma once

#include "settings/setting_text.h"
#include "tests/support/folder.h"

namespace shadelab::test {

/// A scene file with a mirror, glass, a cut-out, relief, a coarse ball and a free-form patch.
std::string writeSceneThatUsesEverySetting(const Folder& folder);

/// Some valid value of a setting, other than the one that it has. Any file that it names is written to
/// `folder`.
SettingEdit anotherValue(const Setting& setting, const Settings& settings, const Folder& folder);

} // namespace shadelab::test
