#pragma once

#include <memory>
#include <optional>

namespace shadelab::gl {

/// All that a PassTimer asks of the clock and the driver.
class TimerDevice {
public:
    TimerDevice() = default;
    TimerDevice(const TimerDevice&) = delete;
    TimerDevice& operator=(const TimerDevice&) = delete;
    virtual ~TimerDevice() = default;

    /// The clock, in milliseconds.
    virtual double now() = 0;
    /// Waits until the GPU has done all that it was given.
    virtual void finish() = 0;

    virtual void beginQuery() = 0;
    virtual void endQuery() = 0;
    /// The milliseconds of the oldest query that was not yet taken, if they have come in. Never waits.
    virtual std::optional<double> takeQuery() = 0;
};

/// With GL_TIME_ELAPSED queries of the current context, which are used again once they have been read.
std::unique_ptr<TimerDevice> createTimerDevice();

} // namespace shadelab::gl
