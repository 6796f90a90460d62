#pragma once

#include "viewer/drawing/drawn_view.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// Explains the pixel that was clicked: its vectors in the scene, and a card in `dock` with the numbers and
/// the lobe. Call it inside the picture's window. `picture` is where the probed side lies. Returns true if
/// the user asks for the pixel's rays.
bool drawProbe(const ProbedPixel& probed, Tools& tools, const ui::Rect& picture, const ui::Rect& dock,
               bool namesSide);

} // namespace shadelab
