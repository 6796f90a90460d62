#pragma once

#include "base/task.h"
#include "render/engine.h"

#include <mutex>

namespace shadelab {

/// Runs an engine on the CPU on other threads, and passes on its picture as that improves.
class BackgroundRenderer {
public:
    struct Update {
        Image picture;
        RenderStatus status;
        double milliseconds = 0;
    };

    explicit BackgroundRenderer(const Wake& wake) : wake_(wake), task_(wake) {}

    /// Cancels the picture that is being drawn, if there is one.
    void start(std::shared_ptr<Engine> engine, const Shot& shot);
    void stop();
    /// The newest picture, if there is one that was not yet taken. Throws what the engine threw.
    std::optional<Update> take();

    /// The one call that waits: it draws a draft on the calling thread, if that is quick. Throws InputError.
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
