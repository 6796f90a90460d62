#pragma once

#include "viewer/viewer_state.h"

namespace shadelab {

/// The sides' labels and the wipe's handle. Call it inside the picture's window, before the picture takes the
/// pointer.
/// Returns the height that the labels take.
float drawSideLabels(ComparisonView& comparison, const ui::Rect& area, bool flipped);

/// The card with the layouts, the measures and any lesson. Returns its height.
float drawComparisonCard(ViewerState& viewer, const ui::Rect& area);

} // namespace shadelab
