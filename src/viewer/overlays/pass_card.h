#pragma once

#include "viewer/drawing/drawn_view.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// Lists the frame's passes with their times, and lets any of its buffers be shown in place of the picture.
/// Closing it brings the picture back.
void drawPassCard(bool& isOpen, const DrawnView& view, Settings& settings, const ui::Rect& dock);

/// The numbers that the shown picture or buffer holds at a pixel; empty while they are not known.
std::string describeValuesAt(const DrawnView& view, ivec2 pixel);

} // namespace shadelab
