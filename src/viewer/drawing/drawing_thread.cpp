#include "viewer/drawing/drawing_thread.h"

#include "base/error.h"
#include "viewer/drawing/view_drawer.h"

namespace shadelab {

namespace {

/// A quicker frame is finished and shown, so that a drag does not starve the window of pictures.
constexpr double kMsBeforeGivingUp = 250;

bool drawsAlike(const ViewRequest::Content& one, const ViewRequest::Content& other) {
    return one.b.shot == other.b.shot && one.a.has_value() == other.a.has_value() &&
           (!one.a || one.a->shot == other.a->shot);
}

} // namespace

DrawingThread::DrawingThread(std::unique_ptr<gl::SpareContext> context, fs::path shaderFolder,
                             bool takesTurns, Wake wakeWindow)
    : context_(std::move(context)), shaderFolder_(std::move(shaderFolder)), takesTurns_(takesTurns),
      wakeWindow_(std::move(wakeWindow)), thread_(&DrawingThread::work, this) {}

DrawingThread::~DrawingThread() {
    {
        const std::lock_guard lock(mutex_);
        isEnding_ = true;
    }
    changed_.notify_one();
    thread_.join();
}

void DrawingThread::submit(ViewRequest request) {
    const std::lock_guard lock(mutex_);
    if (!requests_.empty() && !requests_.back().screenshot) {
        request.isInteracting = request.isInteracting || requests_.back().isInteracting;
        requests_.pop_back();
    }
    requests_.push_back(std::move(request));
    changed_.notify_one();
}

void DrawingThread::abandon() {
    const std::lock_guard lock(mutex_);
    requests_.clear();
    isAbandoned_ = true;
    changed_.notify_one();
}

void DrawingThread::run(Job job) {
    const std::lock_guard lock(mutex_);
    jobs_.push_back(std::move(job));
    changed_.notify_one();
}

DrawingThread::News DrawingThread::takeNews() {
    const std::lock_guard lock(mutex_);
    return std::exchange(news_, {});
}

void DrawingThread::noteWindowIdle() {
    const std::lock_guard lock(mutex_);
    if (!isWindowIdle_ && !news_.view) {
        isWindowIdle_ = true;
        changed_.notify_one();
    }
}

void DrawingThread::wake() {
    const std::lock_guard lock(mutex_);
    isWoken_ = true;
    changed_.notify_one();
}

template <typename Change>
void DrawingThread::publish(const Change& change) {
    {
        const std::lock_guard lock(mutex_);
        change(news_);
        isWindowIdle_ = false;
    }
    wakeWindow_();
}

void DrawingThread::work() {
    progress_.onReport = [this] {
        if (isFrameOutdated()) {
            throw Cancelled();
        }
    };
    try {
        context_->acquire();
        gl::setUpContext();
        ViewDrawer drawer(shaderFolder_, [this] { wake(); });
        serve(drawer);
    } catch (const std::exception& error) {
        // The window can only start again, with another thread.
        publish([&](News& news) { news.failure = std::make_exception_ptr(ContextLost("{}", error.what())); });
    }
    context_->release();
}

void DrawingThread::serve(ViewDrawer& drawer) {
    for (std::optional<double> due; waitForWork(due);) {
        try {
            due = step(drawer);
        } catch (const Cancelled&) {
            due = 0;
        } catch (const ContextLost&) {
            throw;
        } catch (const std::exception&) {
            drawer.startAfresh();
            current_.reset();
            due.reset();
            publish([&](News& news) {
                requests_.clear();
                news.failure = std::current_exception();
            });
        }
    }
}

bool DrawingThread::waitForWork(std::optional<double> seconds) {
    constexpr std::chrono::milliseconds kWindowsTurn(40);
    std::unique_lock lock(mutex_);
    const auto hasWork = [&] {
        const bool isHeld = current_ && current_->screenshot;
        return isEnding_ || isWoken_ || isAbandoned_ || !jobs_.empty() || (!requests_.empty() && !isHeld);
    };
    if (seconds) {
        changed_.wait_for(lock, std::chrono::duration<double>(*seconds), hasWork);
    } else {
        changed_.wait(lock, hasWork);
    }
    changed_.wait_for(lock, kWindowsTurn, [&] { return isWindowIdle_ || !takesTurns_ || isEnding_; });
    isWoken_ = false;
    if (std::exchange(isAbandoned_, false)) {
        current_.reset();
    }
    if (!requests_.empty() && !(current_ && current_->screenshot)) {
        current_ = std::move(requests_.front());
        requests_.pop_front();
    }
    return !isEnding_;
}

std::optional<double> DrawingThread::step(ViewDrawer& drawer) {
    Job job;
    if (const std::lock_guard lock(mutex_); !jobs_.empty()) {
        job = std::move(jobs_.front());
        jobs_.pop_front();
    }
    if (job) {
        job(drawer.gpu(), [&] { drawer.pause(); });
        publish([](News&) {});
        return 0;
    }
    if (!current_) {
        return std::nullopt;
    }
    sinceStepBegan_ = {};
    drawer.step(*current_, progress_);
    current_->isInteracting = false;
    DrawnView drawn = drawer.drawn(*current_);
    std::vector<TakenScreenshot> taken;
    if (current_->screenshot && drawer.isReadyForScreenshot()) {
        taken.push_back({*current_->screenshot});
        try {
            taken.back().screenshot = drawer.screenshot(*current_);
        } catch (const InputError& error) {
            taken.back().error = error.what();
        }
        current_->screenshot.reset();
    }
    publish([&](News& news) {
        news.view = std::move(drawn);
        std::move(taken.begin(), taken.end(), std::back_inserter(news.screenshots));
    });
    return taken.empty() ? drawer.nextStepIn() : 0;
}

bool DrawingThread::isFrameOutdated() {
    const std::lock_guard lock(mutex_);
    if (isEnding_ || isAbandoned_) {
        return true;
    }
    // A frame of a drag is as quick as it can be made already.
    if (current_->screenshot || current_->isInteracting ||
        sinceStepBegan_.milliseconds() < kMsBeforeGivingUp) {
        return false;
    }
    return !jobs_.empty() || (!requests_.empty() && !drawsAlike(requests_.back().content, current_->content));
}

} // namespace shadelab
