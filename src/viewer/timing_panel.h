#pragma once

#include "lab/frame_history.h"
#include "viewer/interface_state.h"

namespace shadelab {

struct Timing {
    const FrameHistory& history;
    raster::DrawCounts counts;
    gl::TimerMethod method;
};

/// What a frame costs. It folds down to one line.
void drawTimingPanel(const Timing& timing, InterfaceState& state);

} // namespace shadelab
