#pragma once

#include "viewer/panels/panel_context.h"

namespace shadelab {

/// A slider for each morph target of the scene.
void drawMorphSliders(const PanelContext& context);

/// A row for each named view, to go to it, rename it, move it up the path or remove it.
void drawNamedViews(const Setting& setting, const PanelContext& context);

} // namespace shadelab
