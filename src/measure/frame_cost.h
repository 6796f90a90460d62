#pragma once

#include "base/statistics.h"
#include "engines/offline_renderer.h"

namespace shadelab {

/// True for the engines whose pictures are quick enough to be drawn several times for their cost.
inline bool isTimedByFrames(const Settings& settings) {
    return engineOf(settings).has(Feature::Rasterization);
}

/// Draws a whole frame, with its shadow and reflection maps, and waits for it. The time holds the CPU's work
/// as well as the GPU's, and nothing of showing the picture. It holds all the frames that are accumulated,
/// and one of TAA's.
OfflineRenderer::Outcome timeFrame(Engine& engine, Shot shot, const RenderOptions& options = {});

/// Has several pictures timed in turns, so that a machine whose speed drifts favours none.
class InterleavedTimer {
public:
    /// A picture's first frame is not counted, as it may compile and upload. If they `shareAnEngine`, nor is
    /// the first of each turn, which may have to make its targets again.
    InterleavedTimer(size_t pictures, bool shareAnEngine) : times_(pictures), shareAnEngine_(shareAnEngine) {}

    /// The picture whose frame is to be timed now; absent once there are enough.
    std::optional<size_t> next() const;
    void add(double milliseconds);
    double fractionDone() const;
    Summary result(size_t picture) const { return summarize(times_[picture]); }

private:
    std::vector<std::vector<double>> times_;
    bool shareAnEngine_;
    size_t turn_ = 0;
    bool isWarm_ = false;
    int framesInTurn_ = 0;
    double msInTurn_ = 0;
    double totalMs_ = 0;
};

/// The cost of each shot. They must all be timed by frames.
std::vector<Summary> timeFrames(OfflineRenderer& renderer, std::span<const Shot> shots);

/// True if the spreads overlap, or the medians are within 3%; or within 25%, if either is a single time.
bool areAboutTheSame(const Summary& a, const Summary& b);

/// To three figures: "2.31", "140".
std::string formatMilliseconds(double milliseconds);
/// "2.31 ms", "140 ms", "12.5 s".
std::string formatDuration(double milliseconds);
/// "12.3 ms (11.9 to 13.0)", from the 5th to the 95th percentile; a single time has no spread.
std::string formatCost(const Summary& cost);

/// The words in which every cost says whether it counts the maps.
std::string_view describeMaps(bool areIncluded);

} // namespace shadelab
