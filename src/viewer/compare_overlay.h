#pragma once

#include "viewer/desk.h"

namespace shadelab {

/// The sides' labels and the wipe's handle. Call it inside the picture's window, before the picture takes the
/// pointer.
void drawSideLabels(Easel& easel, const ui::Rect& area, bool flipped);

/// The card with the layouts, the measures and any lesson. Returns its height.
float drawComparisonCard(Desk& desk, const ui::Rect& area);

} // namespace shadelab
