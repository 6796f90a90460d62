#pragma once

#include "measure/frame_history.h"
#include "viewer/interface_state.h"

namespace shadelab {

struct Timing {
    const FrameHistory& history;
    RenderCounts counts;
    gl::TimerMethod method;
    std::optional<double> engineMs; ///< What an engine on the CPU has taken so far, if the picture is by one.
};

/// What a frame costs. It folds down to one line.
void drawTimingPanel(const Timing& timing, InterfaceState& state);

} // namespace shadelab
