#pragma once

#include "draw/marks.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// Into the present window, over a picture that fills `area`.
void drawMarks(std::span<const Mark> marks, const ui::Rect& area);

/// Makes the gizmo's tips buttons. Returns the one that was clicked, as a direction.
std::optional<dvec3> clickedAxis(const MarkSpace& space, const ui::Rect& area);

} // namespace shadelab
