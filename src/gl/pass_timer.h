#pragma once

#include "base/stopwatch.h"
#include "gl/object.h"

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
};

struct FrameTimes {
    uint64_t tag = 0;
    std::vector<PassTime> passes; ///< In order of first use; a pass that ran twice is summed.
    double cpuMs = 0;             ///< From beginFrame() to endFrame(), less any waiting for passes to finish.
    double wallMs = 0;            ///< From beginFrame() to endFrame().

    double gpuMs() const;
};

/// Times the passes of each frame. Passes do not nest.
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

    explicit PassTimer(TimerMethod method = TimerMethod::Off) : method_(method) {}

    void beginFrame();

    /// `name` must be a literal. Outside a frame nothing is timed.
    Scope pass(std::string_view name);

    /// `tag` comes back with the frame's times.
    void endFrame(uint64_t tag = 0);

    /// The oldest frame whose times have come in and were not yet taken. Never waits.
    std::optional<FrameTimes> takeFinished();

    bool hasPending() const { return !ended_.empty(); }
    TimerMethod method() const { return method_; }

private:
    using Query = Object<Kind::Query>;

    struct Frame {
        FrameTimes times;
        std::vector<Query> queries; ///< One for each of `times.passes`, under the Query method.
    };

    void endPass();
    void finishAndWait();

    TimerMethod method_;
    std::optional<Frame> current_;
    std::deque<Frame> ended_;
    std::vector<Query> spareQueries_;
    Stopwatch frameClock_;
    Stopwatch passClock_;
    double waitedMs_ = 0;
};

} // namespace shadelab::gl
