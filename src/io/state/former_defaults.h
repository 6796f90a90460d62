#pragma once

#include "settings/lesson.h"
#include "settings/versus.h"

// Scenes before version 3, and screenshots and recovery copies of version 1, had other defaults for
// `tonemap`, `texture-filter` and `transparency`.

namespace shadelab {

/// Adds the former defaults wherever a file would now get the new ones: where it is silent, and where side A
/// or a lesson's button chooses a preset.
void keepFormerDefaults(SettingEdits& settings, std::optional<Versus>& versus, std::optional<Lesson>& lesson);

/// Takes out the edits that state a former default.
void dropFormerDefaults(SettingEdits& settings);

} // namespace shadelab
