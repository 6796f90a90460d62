#pragma once

#include "viewer/panels/panel_context.h"

namespace shadelab {

/// The list of lights, and the controls of the selected one. `whyUnused` ends each tooltip, if it is not
/// null.
void drawLightEditor(const PanelContext& context, const char* whyUnused);

} // namespace shadelab
