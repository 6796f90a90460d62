#pragma once

#include "viewer/viewer_state.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// For an engine that can be replayed, the sliders that replay the frame, with a magnifier on the row that
/// was last filled. Call it inside the picture's window. Returns the card's height.
float drawReplayCard(ViewerState& viewer, const ui::Rect& area);

} // namespace shadelab
