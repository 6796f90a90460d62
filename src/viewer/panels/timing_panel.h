#pragma once

#include "document/preferences.h"
#include "measure/frame_history.h"

namespace shadelab {

struct Timing {
    const FrameHistory& history;
    RenderCounts counts;
    gl::TimerMethod method;
    std::optional<double> engineMs; ///< What an engine on the CPU has taken so far, if the picture is by one.
};

/// What a frame costs. It folds down to one line.
void drawTimingPanel(const Timing& timing, PreferenceStore& preferences, bool& drawsContinuously);

} // namespace shadelab
