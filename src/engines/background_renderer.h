#pragma once

#include "base/task.h"
#include "render/engine.h"

namespace shadelab {

/// Runs an engine on the CPU on other threads, and passes on its picture as that improves.
class BackgroundRenderer {
public:
    struct Update {
        Image picture;
        std::optional<Image> half; ///< See RenderJob::halfPicture().
        RenderStatus status;
        double milliseconds = 0;
    };

    explicit BackgroundRenderer(const Wake& wake) : wake_(wake), task_(wake) {}

    /// Cancels the picture that is being drawn, if there is one.
    void start(std::shared_ptr<Engine> engine, const Shot& shot, const RenderOptions& options);
    void stop();
    /// A paused picture stops after its current step, keeps its work, and takes no thread. To go on, this
    /// must be called after take() has seen it stop.
    void setPaused(bool isPaused);
    /// Returns once it has stopped.
    void pauseAndWait();
    bool isWorking() const { return task_.progress() != nullptr; }
    /// The newest picture, if there is one that was not yet taken. Throws what the engine threw.
    std::optional<Update> take();

    /// The one call that waits: it draws a draft on the calling thread, if that is quick. Throws InputError.
    static std::optional<Update> drawAtOnce(Engine& engine, const Shot& draft);

private:
    struct Work;

    void run();

    Wake wake_;
    std::shared_ptr<Work> work_;
    LatestTask<void> task_;
};

} // namespace shadelab
