#pragma once

#include "viewer/viewer_state.h"

namespace shadelab {

/// The sides' labels and the wipe's handle. Call it inside the picture's window, before the picture takes the
/// pointer.
/// Returns the height that the labels take.
float drawSideLabels(ViewerState& viewer, const ui::Rect& area, bool flipped);

/// The card with any lesson, and with the measures, the layouts and the differences of any comparison.
/// Returns its height.
float drawComparisonCard(ViewerState& viewer, const ui::Rect& area);

} // namespace shadelab
