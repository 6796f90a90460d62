#pragma once

#include "base/task.h"
#include "render/engine.h"

#include <mutex>

namespace shadelab {

/// Has an engine on the CPU refine a picture on other threads.
class BackgroundRenderer {
public:
    struct Update {
        Image picture;
        RenderStatus status;
        double milliseconds = 0;
    };

    explicit BackgroundRenderer(const Wake& wake) : wake_(wake), task_(wake) {}

    /// Drops the picture in hand.
    void start(std::shared_ptr<Engine> engine, const Shot& shot);
    void stop();
    /// The newest picture, if there is one that was not yet taken. Throws what the engine threw.
    std::optional<Update> take();

    /// The one call that waits: it draws a draft there and then, if that is quick. Throws InputError.
    static std::optional<Update> drawAtOnce(Engine& engine, const Shot& draft);

private:
    struct Mailbox {
        std::mutex mutex;
        std::optional<Update> update;
    };

    Wake wake_;

    std::shared_ptr<Mailbox> mailbox_;
    LatestTask<void> task_;
};

} // namespace shadelab
