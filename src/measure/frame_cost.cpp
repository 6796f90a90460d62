#include "measure/frame_cost.h"

#include "base/stopwatch.h"
#include "gl/context.h"

#include <fmt/format.h>
#include <utility>

namespace shadelab {

namespace {

constexpr size_t kRounds = 5;

} // namespace

OfflineRenderer::Outcome timeFrame(Engine& engine, Shot shot, const RenderOptions& options) {
    shot.continuesHistory = true;
    const auto waitForGpu = [&] {
        if (engineOf(shot.settings).usesOpenGl) {
            glFinish();
        }
    };
    Progress unwatched;
    engine.prepare(shot, unwatched);
    engine.forgetLight();
    waitForGpu();
    const Stopwatch clock;
    const std::unique_ptr<RenderJob> job = engine.start(shot, options, unwatched);
    job->finish(unwatched);
    waitForGpu();
    return {clock.milliseconds(), job->status()};
}

std::optional<size_t> InterleavedTimer::next() const {
    constexpr size_t kRoundsIfSlow = 3;
    constexpr double kSlowMs = 4000; // For all the frames of one picture.
    const size_t count = times_.size();
    const bool isSlow = totalMs_ > kSlowMs * static_cast<double>(count);
    if (turn_ >= kRounds * count || (isSlow && turn_ >= kRoundsIfSlow * count && turn_ % count == 0)) {
        return std::nullopt;
    }
    return turn_ % count;
}

void InterleavedTimer::add(double milliseconds) {
    constexpr int kMostFramesInTurn = 6;
    constexpr double kTurnMs = 40;
    totalMs_ += milliseconds;
    if (!std::exchange(isWarm_, true)) {
        return;
    }
    times_[turn_ % times_.size()].push_back(milliseconds);
    msInTurn_ += milliseconds;
    if (++framesInTurn_ == kMostFramesInTurn || msInTurn_ >= kTurnMs) {
        ++turn_;
        framesInTurn_ = 0;
        msInTurn_ = 0;
        isWarm_ = turn_ >= times_.size() && (!shareAnEngine_ || times_.size() == 1);
    }
}

double InterleavedTimer::fractionDone() const {
    return static_cast<double>(turn_) / static_cast<double>(kRounds * times_.size());
}

std::vector<Summary> timeFrames(OfflineRenderer& renderer, std::span<const Shot> shots) {
    InterleavedTimer timer(shots.size(), true);
    const auto work = [&](Progress& progress) {
        while (const std::optional<size_t> index = timer.next()) {
            progress.report("Timing", timer.fractionDone());
            timer.add(timeFrame(renderer.engineFor(shots[*index].settings), shots[*index]).milliseconds);
        }
    };
    renderer.supervise(work, true);
    std::vector<Summary> costs(shots.size());
    for (size_t i = 0; i < costs.size(); ++i) {
        costs[i] = timer.result(i);
    }
    return costs;
}

bool areAboutTheSame(const Summary& a, const Summary& b) {
    const double margin = a.p5 == a.p95 || b.p5 == b.p95 ? 1.25 : 1.03;
    return (a.p5 <= b.p95 && b.p5 <= a.p95) ||
           glm::max(a.median, b.median) <= margin * glm::min(a.median, b.median);
}

std::string formatMilliseconds(double milliseconds) {
    return fmt::format("{:.{}f}", milliseconds, milliseconds < 10 ? 2 : milliseconds < 100 ? 1 : 0);
}

std::string formatDuration(double milliseconds) {
    return milliseconds >= 1000 ? fmt::format("{:.1f} s", milliseconds / 1000)
                                : formatMilliseconds(milliseconds) + " ms";
}

std::string formatCost(const Summary& cost) {
    return cost.p5 == cost.p95 ? formatDuration(cost.median)
                               : fmt::format("{} ms ({} to {})", formatMilliseconds(cost.median),
                                             formatMilliseconds(cost.p5), formatMilliseconds(cost.p95));
}

std::string_view describeMaps(bool areIncluded) {
    return areIncluded ? "shadow and reflection maps included" : "shadow and reflection maps not included";
}

} // namespace shadelab
