#pragma once

#include "viewer/viewer_state.h"

namespace shadelab {

/// Runs the viewer's export job to its end, and reports how it went. Meanwhile it calls `showFrame` now and
/// then, so that the window shows the progress and can cancel it.
void runExport(ViewerState& viewer, const std::function<void()>& showFrame);

} // namespace shadelab
