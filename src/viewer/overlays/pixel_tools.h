#pragma once

#include "image/image.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

// Both show side A, unless its image is empty, and side B. `pixel` counts from the top left.

void drawMagnifier(const std::array<Image, 2>& sides, ivec2 pixel, vec2 corner, const ui::Rect& area);
/// Brightness along the pixel's row, drawn over the pictures' `area`.
void drawBrightnessPlot(const std::array<Image, 2>& sides, int row, const ui::Rect& area, float labelHeight);

} // namespace shadelab
