#pragma once

#include "analysis/offline_renderer.h"
#include "base/statistics.h"

namespace shadelab {

struct PassSummary {
    std::string_view name;
    Summary milliseconds;
};

/// The median and p95 of each pass, in order of first use. A frame that skipped a pass counts as 0 for it.
std::vector<PassSummary> summarizePasses(std::span<const gl::FrameTimes> frames);

struct BenchResult {
    int frames = 0;
    Summary frameMs;
    std::vector<PassSummary> passes;
    raster::DrawCounts counts;
    double raysPerSecond = 0;
};

/// Shows a finished picture to the user, and returns once it has.
using Presenter = std::function<void(const gl::RenderTarget&)>;

struct BenchPlan {
    int frames = 1;
    gl::TimerMethod method = gl::TimerMethod::Clock;
    bool keepsMaps = false; ///< Reuses shadow and reflection maps that have not changed, as the viewer does.
    Presenter present;
};

/// Draws the frames in full, orbiting a little each time, and waits for each. The frames before them,
/// which compile shaders and fill buffers, are not counted.
BenchResult runBench(raster::RasterEngine& renderer, Shot shot, const BenchPlan& plan);

/// The same for an engine on the CPU. Each frame has all its samples and, unless the plan keeps maps, a
/// radiosity solution or photon maps of its own.
BenchResult runCpuBench(OfflineRenderer& renderer, Shot shot, const BenchPlan& plan);

} // namespace shadelab
