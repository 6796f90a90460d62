#pragma once

#include "base/statistics.h"
#include "engines/offline_renderer.h"
#include "gl/pass_timer.h"

namespace shadelab {

struct PassSummary {
    std::string_view name;
    bool isOnCpu = false;
    Summary milliseconds;
};

/// The median and p95 of each pass, in order of first use. A frame that skipped a pass counts as 0 for it.
std::vector<PassSummary> summarizePasses(std::span<const gl::FrameTimes> frames);

struct BenchResult {
    int frames = 0;
    Summary frameMs;
    std::vector<PassSummary> passes;
    RenderCounts counts;
    double raysPerSecond = 0;
    std::optional<TreeFigures> tree; ///< Absent for Embree's.
    Summary gpuMs;                   ///< All the passes that OpenGL draws, by the plan's timer.
    Summary waitMs;                  ///< From a frame's last command until it is drawn, by the clock.
};

/// Shows a finished picture to the user, and returns once it has.
using Presenter = std::function<void(const gl::RenderTarget&)>;

struct BenchPlan {
    int frames = 1;
    gl::TimerMethod method = gl::TimerMethod::Clock;
    bool keepsMaps = false;   ///< Reuses maps and solutions that have not changed, as the viewer does.
    bool followsPath = false; ///< The frames span the camera path, and do not orbit.
    Presenter present;
    /// Called after each frame of OpenGL's that counts, with its number from 0. It is not timed.
    std::function<void(int)> afterFrame;
};

/// Draws the frames in full, orbiting a little each time, and waits for each. In OpenGL the frames before
/// them, which compile shaders and fill buffers, are not counted.
BenchResult runBench(OfflineRenderer& renderer, Shot shot, const BenchPlan& plan);

} // namespace shadelab
