#pragma once

#include "session/playback.h"
#include "viewer/drawing/drawn_view.h"
#include "viewer/panels/panel_context.h"

namespace shadelab {

/// Plays and scrubs the animation, if the file has one.
void drawTimeline(Playback& playback, const PanelContext& context, ui::Rect& free);

/// If the engine can replay its frame: sliders that step through it, and a magnifier on the row that was last
/// filled. Call it inside the picture's window.
void drawReplayCard(Settings& settings, const DrawnView& drawn, ui::Rect& free);

} // namespace shadelab
