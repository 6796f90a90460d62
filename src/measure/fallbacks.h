#pragma once

#include "render/shot.h"
#include "settings/setting_text.h"

namespace shadelab {

/// "relief parallax (drawn as normal), shading flat": the edits that led to a shot, with what it has in place
/// of any choice that it could not draw.
std::string describeAsDrawn(const SettingEdits& edits, const Shot& shot);

} // namespace shadelab
