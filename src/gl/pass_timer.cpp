#include "gl/pass_timer.h"

#include <algorithm>

namespace shadelab::gl {
namespace {

std::vector<PassTime> mergeRepeats(const std::vector<PassTime>& passes) {
    std::vector<PassTime> merged;
    for (const PassTime& pass : passes) {
        const auto same = std::find_if(merged.begin(), merged.end(),
                                       [&](const PassTime& p) { return p.name == pass.name; });
        if (same == merged.end()) {
            merged.push_back(pass);
        } else {
            same->milliseconds += pass.milliseconds;
        }
    }
    return merged;
}

} // namespace

std::string_view toString(TimerMethod method) {
    return method == TimerMethod::Query   ? "gpu-query"
           : method == TimerMethod::Clock ? "synchronised-clock"
                                          : "off";
}

double FrameTimes::gpuMs() const {
    double sum = 0;
    for (const PassTime& pass : passes) {
        sum += pass.isOnCpu ? 0 : pass.milliseconds;
    }
    return sum;
}

double FrameTimes::costMs() const {
    double sum = 0;
    for (const PassTime& pass : passes) {
        sum += pass.milliseconds;
    }
    return std::max(sum, wallMs);
}

void PassTimer::beginFrame() {
    if (method_ != TimerMethod::Off) {
        waitIfSynchronised(); // What came before, such as showing the last frame, is no part of this one.
        current_ = Frame{};
        frameStart_ = device_->now();
        waitedMs_ = 0;
    }
}

PassTimer::Scope PassTimer::beginPass(const PassTime& pass) {
    if (current_) {
        endStretch();
        open_.push_back(pass);
        beginStretch();
    }
    return Scope(*this);
}

void PassTimer::endPass() {
    if (current_) {
        endStretch();
        open_.pop_back();
        beginStretch();
    }
}

void PassTimer::beginStretch() {
    if (open_.empty()) {
        return;
    }
    waitIfSynchronised();
    stretchStart_ = device_->now();
    if (usesQuery(open_.back())) {
        device_->beginQuery();
    }
}

void PassTimer::endStretch() {
    if (open_.empty()) {
        return;
    }
    PassTime& stretch = current_->times.passes.emplace_back(open_.back());
    if (usesQuery(stretch)) {
        device_->endQuery();
    } else {
        waitIfSynchronised();
        stretch.milliseconds = device_->now() - stretchStart_;
    }
}

void PassTimer::waitIfSynchronised() {
    if (method_ == TimerMethod::Clock) {
        const double start = device_->now();
        device_->finish();
        waitedMs_ += device_->now() - start;
    }
}

void PassTimer::endFrame(uint64_t tag) {
    if (current_) {
        current_->times.tag = tag;
        current_->times.wallMs = device_->now() - frameStart_;
        current_->times.cpuMs = current_->times.wallMs - waitedMs_;
        ended_.push_back(std::move(*current_));
        current_.reset();
    }
}

std::optional<FrameTimes> PassTimer::takeFinished() {
    if (ended_.empty()) {
        return std::nullopt;
    }
    for (Frame& frame = ended_.front(); frame.passesKnown < frame.times.passes.size(); ++frame.passesKnown) {
        PassTime& stretch = frame.times.passes[frame.passesKnown];
        const std::optional<double> time = usesQuery(stretch) ? device_->takeQuery() : stretch.milliseconds;
        if (!time) {
            return std::nullopt;
        }
        stretch.milliseconds = *time;
    }
    FrameTimes times = std::move(ended_.front().times);
    ended_.pop_front();
    times.passes = mergeRepeats(times.passes);
    return times;
}

} // namespace shadelab::gl
