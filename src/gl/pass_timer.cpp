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
        sum += pass.milliseconds;
    }
    return sum;
}

void PassTimer::beginFrame() {
    if (method_ != TimerMethod::Off) {
        current_.emplace();
        frameClock_ = {};
        waitedMs_ = 0;
    }
}

PassTimer::Scope PassTimer::pass(std::string_view name) {
    if (!current_) {
        return Scope(*this);
    }
    current_->times.passes.push_back({name});
    if (method_ == TimerMethod::Clock) {
        finishAndWait();
        passClock_ = {};
    } else {
        if (spareQueries_.empty()) {
            spareQueries_.emplace_back();
        }
        current_->queries.push_back(std::move(spareQueries_.back()));
        spareQueries_.pop_back();
        glBeginQuery(GL_TIME_ELAPSED, current_->queries.back().id());
    }
    return Scope(*this);
}

void PassTimer::endPass() {
    if (current_ && method_ == TimerMethod::Clock) {
        finishAndWait();
        current_->times.passes.back().milliseconds = passClock_.milliseconds();
    } else if (current_) {
        glEndQuery(GL_TIME_ELAPSED);
    }
}

void PassTimer::finishAndWait() {
    const Stopwatch wait;
    glFinish();
    waitedMs_ += wait.milliseconds();
}

void PassTimer::endFrame(uint64_t tag) {
    if (current_) {
        current_->times.tag = tag;
        current_->times.wallMs = frameClock_.milliseconds();
        current_->times.cpuMs = current_->times.wallMs - waitedMs_;
        ended_.push_back(std::move(*current_));
        current_.reset();
    }
}

std::optional<FrameTimes> PassTimer::takeFinished() {
    const auto isReady = [](const Query& query) {
        GLint ready = GL_FALSE;
        glGetQueryObjectiv(query.id(), GL_QUERY_RESULT_AVAILABLE, &ready);
        return ready == GL_TRUE;
    };
    if (ended_.empty() ||
        !std::all_of(ended_.front().queries.begin(), ended_.front().queries.end(), isReady)) {
        return std::nullopt;
    }
    Frame frame = std::move(ended_.front());
    ended_.pop_front();
    for (size_t i = 0; i < frame.queries.size(); ++i) {
        GLuint64 nanoseconds = 0;
        glGetQueryObjectui64v(frame.queries[i].id(), GL_QUERY_RESULT, &nanoseconds);
        frame.times.passes[i].milliseconds = static_cast<double>(nanoseconds) * 1e-6;
        spareQueries_.push_back(std::move(frame.queries[i]));
    }
    frame.times.passes = mergeRepeats(frame.times.passes);
    return frame.times;
}

} // namespace shadelab::gl
