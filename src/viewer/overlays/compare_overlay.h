#pragma once

#include "session/comparison.h"
#include "session/files/saving.h"
#include "session/user_shaders.h"
#include "viewer/drawing/drawn_view.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// Draws the sides' labels and the wipe's handle, and returns the labels' height. Call
/// it inside the picture's window, before the picture takes the pointer.
float drawSideLabels(Comparison& comparison, const DrawnView& view, const ui::Rect& area, bool flipped);

/// The card with any lesson, and with the metrics, the layouts and the differences of any comparison.
void drawComparisonCard(Comparison& comparison, const DrawnView& view, Lessons& lessons, UserShaders& shaders,
                        Saving& saving, ui::Rect& free);

} // namespace shadelab
