#include "gl/timer_device.h"

#include "base/stopwatch.h"
#include "gl/object.h"

#include <deque>
#include <vector>

namespace shadelab::gl {

namespace {

class OpenGlTimerDevice final : public TimerDevice {
public:
    double now() override { return clock_.milliseconds(); }
    void finish() override { glFinish(); }

    void beginQuery() override {
        if (spare_.empty()) {
            spare_.emplace_back();
        }
        pending_.push_back(std::move(spare_.back()));
        spare_.pop_back();
        glBeginQuery(GL_TIME_ELAPSED, pending_.back().id());
    }

    void endQuery() override { glEndQuery(GL_TIME_ELAPSED); }

    std::optional<double> takeQuery() override {
        GLint isReady = GL_FALSE;
        glGetQueryObjectiv(pending_.front().id(), GL_QUERY_RESULT_AVAILABLE, &isReady);
        if (isReady == GL_FALSE) {
            return std::nullopt;
        }
        GLuint64 nanoseconds = 0;
        glGetQueryObjectui64v(pending_.front().id(), GL_QUERY_RESULT, &nanoseconds);
        spare_.push_back(std::move(pending_.front()));
        pending_.pop_front();
        return static_cast<double>(nanoseconds) * 1e-6;
    }

private:
    Stopwatch clock_;
    std::deque<Object<Kind::Query>> pending_;
    std::vector<Object<Kind::Query>> spare_;
};

} // namespace

std::unique_ptr<TimerDevice> createTimerDevice() {
    return std::make_unique<OpenGlTimerDevice>();
}

} // namespace shadelab::gl
