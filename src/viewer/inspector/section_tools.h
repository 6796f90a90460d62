#pragma once

#include "viewer/panels/panel_context.h"

namespace shadelab {

/// Buttons that choose the plane, and a slider that moves it.
void drawSectionControls(const Setting& setting, const PanelContext& context);

/// The plane's outline in the picture, and a handle that drags it along its normal.
void drawSectionHandle(const PanelContext& context, const ui::Rect& area);

} // namespace shadelab
