#pragma once

#include "settings/setting.h"
#include "viewer/panels/panel_context.h"

namespace shadelab {

/// The labelled control that suits the setting's type. A `prominent` choice shows all its values at once,
/// where they are few enough.
void drawSettingControl(const Setting& setting, const PanelContext& context, bool prominent);

/// A list of the animations or cameras that the file has.
void drawNameChoice(const Setting& setting, const PanelContext& context, const char* whyUnused);

} // namespace shadelab
