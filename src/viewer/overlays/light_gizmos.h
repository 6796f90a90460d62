#pragma once

#include "viewer/panels/panel_context.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// Draws a handle for each light over the picture in `area`, and moves the light whose handle is dragged.
void drawLightGizmos(const PanelContext& context, const ui::Rect& area);

} // namespace shadelab
