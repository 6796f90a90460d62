#pragma once

#include "viewer/panels/panel_context.h"

namespace shadelab {

struct ViewerState;

/// The choice of a .brdf file, and a control for each of its parameters.
void drawBrdfControls(ViewerState& viewer, const PanelContext& context);

/// Lights by a file or a built-in name. In a comparison it goes to B, unless another side is chosen.
void useBrdf(ViewerState& viewer, const std::string& name);

/// Saves the template under a new name, lights by it, and opens it in the user's editor. Throws InputError.
void startOwnBrdf(ViewerState& viewer);

/// Where a change turns to a lighting model from a file and names none, gives it the one that was used last.
void recallOwnBrdf(const InterfaceState& state, const LightingSettings& before, LightingSettings& after);

} // namespace shadelab
