#pragma once

#include "document/preferences.h"
#include "viewer/drawing/drawn_view.h"

namespace shadelab {

/// What a frame costs. It folds down to one line.
void drawTimingPanel(const Timing& timing, PreferenceStore& preferences, bool& drawsContinuously);

} // namespace shadelab
