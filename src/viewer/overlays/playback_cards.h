#pragma once

#include "engines/background_renderer.h"
#include "session/playback.h"
#include "viewer/panels/panel_context.h"

namespace shadelab {

/// Plays and scrubs the animation, if the file has one.
void drawTimeline(Playback& playback, const PanelContext& context, ui::Rect& free);

/// If the engine can replay its frame: sliders that step through it, and a magnifier on the row that was last
/// filled. `drawn` may be null. Call it inside the picture's window.
void drawReplayCard(Settings& settings, const BackgroundRenderer::Update* drawn, ui::Rect& free);

} // namespace shadelab
