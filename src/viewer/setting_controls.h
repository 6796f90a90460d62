#pragma once

#include "scene/setting.h"
#include "viewer/panel_context.h"

namespace shadelab {

/// The labelled control that suits the setting's type. A `prominent` choice shows all its values at once,
/// where they are few enough.
void drawSettingControl(const Setting& setting, const PanelContext& context, bool prominent);

} // namespace shadelab
