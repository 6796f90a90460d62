#pragma once

#include "session/brdf_files.h"
#include "viewer/panels/panel_context.h"

namespace shadelab {

/// The choice of a .brdf file, and a control for each of its parameters.
void drawBrdfControls(BrdfFiles& brdfs, const PanelContext& context);

} // namespace shadelab
