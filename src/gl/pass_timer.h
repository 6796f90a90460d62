#pragma once

#include "gl/timer_device.h"

#include <cstdint>
#include <deque>
#include <optional>
#include <string_view>
#include <vector>

namespace shadelab::gl {

enum class TimerMethod {
    Off,
    Query, ///< GL_TIME_ELAPSED queries, read when they are ready: true on a GPU, and never stalls it.
    Clock, ///< The CPU's clock between glFinish calls: for drivers whose queries are wrong.
};

/// Draws a test load and compares its query with the clock.
TimerMethod chooseTimerMethod();

std::string_view toString(TimerMethod method);

struct PassTime {
    std::string_view name;
    double milliseconds = 0;
    bool isOnCpu = false;
};

struct FrameTimes {
    uint64_t tag = 0;
    std::vector<PassTime> passes; ///< In order of first use; a pass that ran twice is summed.
    double cpuMs = 0;             ///< From beginFrame() to endFrame(), less any waiting for passes to finish.
    double wallMs = 0;            ///< From beginFrame() to endFrame().

    /// The passes that the GPU draws.
    double gpuMs() const;
    /// What the frame costs: all its passes, or the time that it took to issue them if that is longer.
    double costMs() const;
};

/// Times the passes of each frame. A pass inside another stops the outer one meanwhile.
class PassTimer {
public:
    /// Times a pass until it is destroyed.
    class [[nodiscard]] Scope {
    public:
        explicit Scope(PassTimer& timer) : timer_(timer) {}
        Scope(const Scope&) = delete;
        Scope& operator=(const Scope&) = delete;
        ~Scope() { timer_.endPass(); }

    private:
        PassTimer& timer_;
    };

    /// Times nothing.
    PassTimer() = default;
    explicit PassTimer(TimerMethod method, std::unique_ptr<TimerDevice> device = createTimerDevice())
        : method_(method), device_(std::move(device)) {}

    void beginFrame();

    /// `name` must be a literal. Outside a frame nothing is timed.
    Scope pass(std::string_view name) { return beginPass({name}); }
    /// For work that no query would see, or would see only as a wait. It is timed by the clock.
    Scope cpuPass(std::string_view name) { return beginPass({.name = name, .isOnCpu = true}); }

    /// `tag` comes back with the frame's times.
    void endFrame(uint64_t tag = 0);

    /// The oldest frame whose times have come in and were not yet taken. Never waits.
    std::optional<FrameTimes> takeFinished();

    bool hasPending() const { return !ended_.empty(); }
    TimerMethod method() const { return method_; }

private:
    struct Frame {
        FrameTimes times;       ///< With an entry for each stretch of a pass.
        size_t passesKnown = 0; ///< Those after them may be waiting for their queries.
    };

    Scope beginPass(const PassTime& pass);
    void endPass();
    void beginStretch();
    void endStretch();
    bool usesQuery(const PassTime& pass) const { return method_ == TimerMethod::Query && !pass.isOnCpu; }
    void waitIfSynchronised();

    TimerMethod method_ = TimerMethod::Off;
    std::unique_ptr<TimerDevice> device_;
    std::optional<Frame> current_;
    std::vector<PassTime> open_; ///< The innermost last.
    std::deque<Frame> ended_;
    double frameStart_ = 0;
    double stretchStart_ = 0;
    double waitedMs_ = 0;
};

} // namespace shadelab::gl
