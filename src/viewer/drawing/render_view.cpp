#include "viewer/drawing/render_view.h"

#include "base/error.h"
#include "base/text.h"
#include "measure/comparison.h"

namespace shadelab {

namespace {

constexpr uint64_t kUntimed = 0;

} // namespace

void RenderView::draw(const Shot& shot, Progress& progress) {
    const bool isSameTechnique = asked_ &&
                                 cacheKey(*asked_, Affects::Picture) == cacheKey(shot, Affects::Picture) &&
                                 asked_->settings.output.size == shot.settings.output.size;
    technique_ += isSameTechnique ? 0 : 1;
    const bool isRepeat = asked_ == shot;
    const bool isTraced = !engineOf(shot.settings).usesOpenGl;
    if (isRepeat && isTraced) {
        return;
    }
    const size_t setUpBefore = resources_.setUpCount();
    // An interactive engine's own last picture stands in better than OpenGL's.
    std::optional<BackgroundRenderer::Update> last =
        traced_ && engineOf(shot.settings).isInteractive &&
                shown_->settings.engine.id == shot.settings.engine.id
            ? std::move(traced_)
            : std::nullopt;
    std::optional<ParkedTruth> resumed = exchangeTruth(shot);
    forget();
    if (last) {
        last->status.isPreview = true;
        traced_ = std::move(last);
    }
    asked_ = shot;

    timer_.beginFrame();
    try {
        std::unique_ptr<RenderJob> frame =
            engines_.get(isTraced ? standInEngine() : shot.settings.engine.id)
                ->start(shot, {.timer = &timer_, .showsEachStep = true}, progress);
        frame->advance(progress);
        frame_ = std::move(frame);
        ++pictureNumber_;
        counts_ = frame_->status().counts;
        shown_ = shot;
        fault_.clear();
        if (resumed) {
            tracing_ = std::move(resumed->tracing);
            show(std::move(resumed->update));
        } else if (isTraced) {
            tracing_.start(engines_.get(shot.settings.engine.id), shot, tracingOptions_);
        }
    } catch (const InputError& error) {
        fault_ = error.what();
    } catch (const Cancelled&) {
        if (resumed) {
            parked_ = std::move(resumed);
        }
        abandonFrame();
        throw;
    }
    // Maps that a switch made stale are one-off work too, and would count against whichever side drew them.
    // A frame that takes seconds is not drawn again just to time it.
    timed_ = isRepeat || isTraced || shot.detail > draftDetail(*shot.scene) ||
             (resources_.setUpCount() == setUpBefore && (isSameTechnique || counts_.maps == 0));
    timer_.endFrame(timed_ && fault_.empty() && !isRefining() ? frameTag() : kUntimed);
    timed_ = timed_ || isRefining(); // Its later frames are timed.
}

void RenderView::abandonFrame() {
    forget();
    frame_.reset();
    shown_.reset();
    timer_.endFrame(kUntimed);
}

bool RenderView::refine(Progress& progress) {
    timer_.beginFrame();
    const bool wasBaking = frame_->status().isPreview;
    try {
        frame_->advance(progress);
        if (frame_->status().isPreview) {
            timer_.endFrame(kUntimed);
            return false;
        }
        ++pictureNumber_;
        counts_ = frame_->status().counts;
    } catch (const InputError& error) {
        fault_ = error.what();
    } catch (const Cancelled&) {
        abandonFrame();
        throw;
    }
    timer_.endFrame(fault_.empty() && !wasBaking ? frameTag() : kUntimed);
    timed_ = !wasBaking || isRefining();
    return true;
}

std::optional<RenderView::ParkedTruth> RenderView::exchangeTruth(const Shot& shot) {
    std::optional<ParkedTruth> found =
        parked_ && parked_->shot == shot ? std::exchange(parked_, std::nullopt) : std::nullopt;
    if (tracingOptions_.isOpenEnded && traced_ && asked_ && engineOf(asked_->settings).isTruth) {
        tracing_.setPaused(true);
        parked_.emplace(
            ParkedTruth{*asked_, std::exchange(tracing_, BackgroundRenderer(wake_)), std::move(*traced_)});
    }
    return found;
}

bool RenderView::drawAtOnce(const Shot& draft) {
    try {
        std::optional<BackgroundRenderer::Update> update =
            BackgroundRenderer::drawAtOnce(*engines_.get(draft.settings.engine.id), draft);
        if (update) {
            forget();
            show(std::move(*update));
            asked_ = shown_ = draft;
            timed_ = true;
            fault_.clear();
        }
        return update.has_value();
    } catch (const InputError&) {
        return false; // draw() says what is wrong.
    }
}

void RenderView::show(BackgroundRenderer::Update update) {
    gl::ensure(tracedTarget_, {update.picture.size()}).write(update.picture);
    traced_ = std::move(update);
    ++pictureNumber_;
}

void RenderView::forget() {
    tracing_.stop();
    traced_.reset();
    asked_.reset();
}

void RenderView::startAfresh() {
    forget();
    frame_.reset();
    shown_.reset();
    engines_.clear();
    timer_ = gl::PassTimer(timer_.method());
}

bool RenderView::takeTraced() {
    try {
        std::optional<BackgroundRenderer::Update> update = tracing_.take();
        if (update) {
            show(std::move(*update));
            return true;
        }
    } catch (const std::exception& error) {
        fault_ = error.what();
    }
    return false;
}

bool RenderView::collectTimes() {
    while (std::optional<gl::FrameTimes> times = timer_.takeFinished()) {
        if (times->tag != kUntimed) {
            history_.add(std::move(*times));
        }
    }
    return timer_.hasPending();
}

const gl::RenderTarget* RenderView::picture() const {
    return traced_ ? &*tracedTarget_ : shown_ && frame_ ? frame_->target() : nullptr;
}

std::string RenderView::status(std::optional<double> noise) const {
    if (traced_) {
        return describeTracing(shown_->settings, traced_->status, traced_->milliseconds, noise);
    }
    if (const std::string frames = frame_ && shown_ ? frame_->status().text : ""; !frames.empty()) {
        return isRefining() ? frames
                            : fmt::format("{} of {} each", frames, formatDuration(sceneMilliseconds()));
    }
    return isStandIn() && fault_.empty() ? "working; OpenGL's picture meanwhile" : "";
}

double RenderView::timeWholeFrame() {
    Engine& engine = *engines_.get(shown_->settings.engine.id);
    if (!engineOf(shown_->settings).usesOpenGl) {
        return timeFrame(engine, *shown_).milliseconds;
    }
    glFinish(); // The window may still be waiting for the display.
    timer_.beginFrame();
    const OfflineRenderer::Outcome frame = timeFrame(engine, *shown_, {.timer = &timer_});
    counts_ = frame.status.counts;
    timer_.endFrame(frameTag());
    return frame.milliseconds;
}

bool RenderView::canBeTimed() {
    return shown_ && fault_.empty() && !isStandIn() && isTimedByFrames(shown_->settings) &&
           (engineOf(shown_->settings).usesOpenGl
                ? frame_->status().text.empty()
                : engines_.get(shown_->settings.engine.id)->isQuick(*shown_));
}

} // namespace shadelab
