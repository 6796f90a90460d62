#include "app/progress_display.h"

#include "base/report.h"
#include "base/text.h"

#include <cmath>
#include <fmt/format.h>
#include <future>
#include <utility>

namespace shadelab {

namespace {

constexpr size_t kBarWidth = 24;
constexpr size_t kLineWidth = 79;

/// Estimates the time left from how fast the current stage has gone.
class TimeEstimator {
public:
    /// "tracing, 12 s left".
    std::string describe(std::string_view stage, double fraction) {
        if (std::exchange(stage_, stage) != stage || fraction < firstFraction_) {
            clock_ = {};
            firstFraction_ = fraction;
        }
        // Less progress than this is too little to estimate the speed from.
        if (fraction < firstFraction_ + 1e-4 ||
            (fraction < firstFraction_ + 0.02 && clock_.milliseconds() < 5000)) {
            return toLower(stage);
        }
        const double seconds = clock_.milliseconds() / 1000 * (1 - fraction) / (fraction - firstFraction_);
        return fmt::format("{}, {:.0f} s left", toLower(stage), std::ceil(seconds));
    }

private:
    std::string_view stage_;
    Stopwatch clock_;
    double firstFraction_ = 0;
};

} // namespace

void ProgressDisplay::run(const std::function<void(Progress&)>& work) {
    if (running_ != nullptr) {
        work(*running_);
        return;
    }
    Progress progress;
    running_ = &progress;
    std::packaged_task<void(Progress&)> task(work);
    const std::shared_future<void> done = task.get_future();
    std::future<void> showing = std::async(std::launch::async, [this, done, &progress] {
        TimeEstimator estimator;
        while (done.wait_for(std::chrono::milliseconds(400)) != std::future_status::ready) {
            const double fraction = progress.fraction();
            show(fraction, estimator.describe(progress.stage(), fraction));
        }
    });
    task(progress);
    showing.get();
    running_ = nullptr;
    if (std::exchange(showsBar_, false)) {
        fmt::print(stderr, "\r{:{}}\r", "", kLineWidth);
    }
    done.get();
}

void ProgressDisplay::show(double fraction, const std::string& words) {
    if (reportsToTerminal()) {
        const std::string bar(static_cast<size_t>(fraction * kBarWidth), '#');
        fmt::print(stderr, "\r{:{}}",
                   fmt::format("shadelab: [{:{}}] {:3.0f}% {}", bar, kBarWidth, 100 * fraction, words),
                   kLineWidth);
        showsBar_ = true;
    } else if (sinceStart_.milliseconds() >= nextLineMs_) {
        fmt::print(stderr, "shadelab: {:.0f}% {}\n", 100 * fraction, words);
        nextLineMs_ = 10 * sinceStart_.milliseconds();
    }
}

} // namespace shadelab
