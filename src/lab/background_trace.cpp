#include "lab/background_trace.h"

namespace shadelab {

void BackgroundTrace::start(const Shot& shot) {
    mailbox_ = std::make_shared<Mailbox>();
    task_.start([shot, worlds = worlds_, mailbox = mailbox_, wake = wake_](Progress& progress) {
        trace::Tracer tracer(
            shot, worlds->findOrMake(withoutViewpoint(shot), [&] { return trace::World(shot, progress); }));
        const Stopwatch clock;
        double nextShowing = 0;
        while (!tracer.isDone()) {
            tracer.addSample(progress);
            if (tracer.isDone() || clock.milliseconds() >= nextShowing) {
                nextShowing = 1.15 * clock.milliseconds() + 300; // Later samples change less.
                Update update{tracer.picture(Encoding::Display), tracer.samplesDone(),
                              trace::sampleCount(shot.settings), clock.milliseconds()};
                const std::lock_guard lock(mailbox->mutex);
                mailbox->update = std::move(update);
                wake();
            }
        }
    });
}

void BackgroundTrace::stop() {
    task_.cancel();
    mailbox_.reset();
}

std::optional<BackgroundTrace::Update> BackgroundTrace::take() {
    if (task_.isDone()) {
        task_.take();
    }
    if (!mailbox_) {
        return std::nullopt;
    }
    const std::lock_guard lock(mailbox_->mutex);
    return std::exchange(mailbox_->update, std::nullopt);
}

} // namespace shadelab
