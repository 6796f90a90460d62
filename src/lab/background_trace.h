#pragma once

#include "base/task.h"
#include "lab/painter.h"

namespace shadelab {

/// Refines a traced picture on other threads. Nothing here waits.
class BackgroundTrace {
public:
    struct Update {
        Image picture;
        int samples = 0;
        int samplesWanted = 0;
        double milliseconds = 0;
    };

    explicit BackgroundTrace(const Wake& wake) : wake_(wake), task_(wake) {}

    /// Drops the picture in hand.
    void start(const Shot& shot);
    void stop();
    /// The newest picture, if there is one that was not yet taken. Throws what tracing threw.
    std::optional<Update> take();

private:
    struct Mailbox {
        std::mutex mutex;
        std::optional<Update> update;
    };

    Wake wake_;
    std::shared_ptr<Recent<Shot, trace::World>> worlds_ = std::make_shared<Recent<Shot, trace::World>>(1);
    std::shared_ptr<Mailbox> mailbox_;
    LatestTask<void> task_;
};

} // namespace shadelab
