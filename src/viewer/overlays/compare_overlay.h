#pragma once

#include "session/comparison.h"
#include "session/user_shaders.h"
#include "viewer/drawing/drawn_view.h"
#include "viewer/lessons/lesson_card.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// Draws the sides' labels and the wipe's handle, and returns the labels' height. Call
/// it inside the picture's window, before the picture takes the pointer.
float drawSideLabels(Comparison& comparison, const DrawnView& view, const ui::Rect& area, bool flipped);
/// Only the line between the sides, with the wipe's handle at `gripY`.
void drawDivider(Comparison& comparison, const ui::Rect& area, std::optional<float> gripY);

/// The card with any lesson, and with the metrics, the layouts and the differences of any comparison. While
/// the panel `showsLesson`, it has the lesson's formula in place of its text and of the comparison's
/// controls.
void drawComparisonCard(Comparison& comparison, const DrawnView& view, LessonCard& lessonCard,
                        UserShaders& shaders, bool showsLesson, ui::Rect& free);

} // namespace shadelab
