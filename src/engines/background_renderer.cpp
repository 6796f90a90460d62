#include "engines/background_renderer.h"
#include "base/stopwatch.h"

namespace shadelab {

void BackgroundRenderer::start(std::shared_ptr<Engine> engine, const Shot& shot) {
    mailbox_ = std::make_shared<Mailbox>();
    task_.start([shot, engine = std::move(engine), mailbox = mailbox_, wake = wake_](Progress& progress) {
        engine->prepare(shot, progress);
        const Stopwatch clock;
        const std::unique_ptr<RenderJob> job = engine->start(shot, {}, progress);
        double nextShowing = 0;
        while (!job->isDone()) {
            job->advance(progress);
            if (job->isDone() || clock.milliseconds() >= nextShowing) {
                Update update{job->picture(), job->status(), clock.milliseconds()};
                nextShowing = 1.15 * clock.milliseconds() + 300; // Later steps change less.
                const std::lock_guard lock(mailbox->mutex);
                mailbox->update = std::move(update);
                wake();
            }
        }
    });
}

void BackgroundRenderer::stop() {
    task_.cancel();
    mailbox_.reset();
}

std::optional<BackgroundRenderer::Update> BackgroundRenderer::take() {
    if (task_.isDone()) {
        task_.take();
    }
    if (!mailbox_) {
        return std::nullopt;
    }
    const std::lock_guard lock(mailbox_->mutex);
    return std::exchange(mailbox_->update, std::nullopt);
}

std::optional<BackgroundRenderer::Update> BackgroundRenderer::drawAtOnce(Engine& engine, const Shot& draft) {
    if (!engine.isQuick(draft)) {
        return std::nullopt;
    }
    const Stopwatch clock;
    Progress unwatched;
    const std::unique_ptr<RenderJob> job = engine.start(draft, {}, unwatched);
    job->advance(unwatched);
    return Update{job->picture(), job->status(), clock.milliseconds()};
}

} // namespace shadelab
