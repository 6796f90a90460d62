#include "engines/background_renderer.h"

#include "base/stopwatch.h"

#include <mutex>

namespace shadelab {

/// A picture's state, which outlives each of the tasks that advance it.
struct BackgroundRenderer::Work {
    void advanceUntilPaused(Progress& progress, const Wake& wake);

    std::shared_ptr<Engine> engine;
    Shot shot;
    RenderOptions options;
    std::unique_ptr<RenderJob> job;
    double milliseconds = 0;
    bool canGoOn = true; ///< False once it is done, or has failed.
    std::atomic<bool> isPaused = false;

    std::mutex mutex; ///< For `update`.
    std::optional<Update> update;
};

void BackgroundRenderer::Work::advanceUntilPaused(Progress& progress, const Wake& wake) {
    canGoOn = false;
    engine->prepare(shot, progress);
    const Stopwatch clock;
    const double earlierMs = milliseconds;
    job = job ? std::move(job) : engine->start(shot, options, progress);
    double nextShowing = 0;
    for (bool isLast = false; !isLast;) {
        job->advance(progress);
        milliseconds = earlierMs + clock.milliseconds();
        isLast = job->isDone() || isPaused;
        if (isLast || milliseconds >= nextShowing) {
            Update newest{job->picture(), job->halfPicture(), job->status(), milliseconds};
            nextShowing = 1.15 * milliseconds + 300; // Later steps change less.
            const std::lock_guard lock(mutex);
            update = std::move(newest);
            wake();
        }
    }
    canGoOn = !job->isDone();
    if (!canGoOn) {
        job.reset();
    }
}

void BackgroundRenderer::start(std::shared_ptr<Engine> engine, const Shot& shot,
                               const RenderOptions& options) {
    work_ = std::make_shared<Work>();
    work_->engine = std::move(engine);
    work_->shot = shot;
    work_->options = options;
    run();
}

void BackgroundRenderer::run() {
    task_.start(
        [work = work_, wake = wake_](Progress& progress) { work->advanceUntilPaused(progress, wake); });
}

void BackgroundRenderer::stop() {
    task_.cancel();
    work_.reset();
}

void BackgroundRenderer::setPaused(bool isPaused) {
    if (work_) {
        work_->isPaused = isPaused;
        if (!isPaused && !isWorking() && work_->canGoOn) {
            run();
        }
    }
}

void BackgroundRenderer::pauseAndWait() {
    setPaused(true);
    task_.wait();
}

std::optional<BackgroundRenderer::Update> BackgroundRenderer::take() {
    if (task_.isDone()) {
        task_.take();
    }
    if (!work_) {
        return std::nullopt;
    }
    const std::lock_guard lock(work_->mutex);
    return std::exchange(work_->update, std::nullopt);
}

std::optional<BackgroundRenderer::Update> BackgroundRenderer::drawAtOnce(Engine& engine, const Shot& draft) {
    if (!engine.isQuick(draft)) {
        return std::nullopt;
    }
    const Stopwatch clock;
    Progress unwatched;
    const std::unique_ptr<RenderJob> job = engine.start(draft, {}, unwatched);
    job->advance(unwatched);
    return Update{job->picture(), std::nullopt, job->status(), clock.milliseconds()};
}

} // namespace shadelab
