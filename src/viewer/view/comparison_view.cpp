#include "viewer/view/comparison_view.h"

#include "base/report.h"
#include "base/text.h"
#include "base/unicode.h"
#include "gl/context.h"
#include "measure/comparison.h"

#include <fmt/format.h>

namespace shadelab {

ComparisonView::ComparisonView(const fs::path& shaderFolder, const Wake& wake)
    : resources_(shaderFolder), timerMethod_(gl::chooseTimerMethod()), b_(resources_, timerMethod_, wake),
      a_(resources_, timerMethod_, wake, {.keepsHalf = true, .isOpenEnded = true}), shaderWatcher_(wake),
      draft_(timerMethod_ == gl::TimerMethod::Clock), measuring_(wake) {
    if (!shaderFolder.empty()) {
        shaderWatcher_.watch({shaderFolder});
    }
}

void ComparisonView::noteChange(bool ofShots) {
    images_.reset();
    isMeasured_ = false;
    if (ofShots) {
        ++shotCount_;
        costs_.reset();
    }
}

std::function<void()> ComparisonView::checkpointFor(const Shot& shot, const Request& request) const {
    if (draft_.isOn() || !request.hasInput || draftDetail(*shot.scene) == 1 || !gl::isLlvmpipe()) {
        return {};
    }
    return [&request] {
        if (request.hasInput()) {
            throw Cancelled();
        }
    };
}

bool ComparisonView::draw(const Request& request) {
    if (shaderWatcher_.takeChange()) {
        resources_.programs().reload();
        for (RenderView* view : {&a_, &b_}) {
            view->forget();
            view->engines().forgetLight();
        }
    }
    if (std::exchange(hasA_, request.a.has_value()) != hasA_) {
        if (!hasA_ && !(a_.shot() != nullptr && engineOf(a_.shot()->settings).isTruth)) {
            a_.forget(); // The truth is only paused, as it holds for as long as the subject does.
        }
        noteChange(true);
    }
    if (hasA_) {
        asked_ = {request.a->settings, request.b.settings};
    }
    draft_.update(request.b, request.isInteracting,
                  b_.sceneMilliseconds() + (hasA_ ? a_.sceneMilliseconds() : 0));
    const auto update = [&](RenderView& view, const Shot& wanted) {
        // A traced side that has not changed is kept while the other is a draft.
        const Shot shot = view.holdsTraced(wanted) ? wanted : draft_.of(wanted);
        if (view.isRefining() && !view.needsDrawing(shot)) {
            view.refine();
            noteChange(false);
            return true;
        }
        const bool draws = view.needsDrawing(shot) || request.always;
        if (view.needsDrawing(shot)) {
            noteChange(true);
            truthIsEnough_ = truthIsEnough_ && &view != &a_;
        }
        if (draws && !view.holdsTraced(shot) && !(draft_.isOn() && view.drawAtOnce(shot)) &&
            !view.draw(shot, checkpointFor(shot, request))) {
            draft_.begin();
            view.draw(draft_.of(wanted));
        }
        return draws;
    };
    const Stopwatch clock;
    const bool drewA = hasA_ && update(a_, *request.a);
    fitImage(request.b.settings.output.size);
    const bool drew = update(b_, request.b) || drewA;
    if (drew && !draft_.isOn()) {
        lastDrawingMs_ = clock.milliseconds();
    }
    return drew;
}

bool ComparisonView::isSlowToDraw(const Request& request) const {
    const auto isSlow = [&](const RenderView& view, const Shot& wanted) {
        // A software driver takes seconds to compile a lighting file, and to sample the environment for it.
        const bool hasNewFile = wanted.brdf && (view.shot() == nullptr || view.shot()->brdf != wanted.brdf);
        return view.needsDrawing(wanted) && (lastDrawingMs_ >= 1000 || (hasNewFile && gl::isLlvmpipe()));
    };
    return isSlow(b_, request.b) || (request.a && isSlow(a_, *request.a));
}

void ComparisonView::startAfresh() {
    noteChange(true);
    a_.startAfresh();
    b_.startAfresh();
}

void ComparisonView::follow(const Comparison& comparison) {
    versus_ = comparison.latest();
    if (std::exchange(image_, comparison.image()) != comparison.image()) {
        imageTarget_.reset();
        noteChange(true);
    }
}

std::vector<Shot> ComparisonView::shots() const {
    std::vector<Shot> shots;
    for (const Shot* shot : {hasA_ ? a_.shot() : nullptr, b_.shot()}) {
        if (shot != nullptr) {
            shots.push_back(*shot);
        }
    }
    return shots;
}

void ComparisonView::fitImage(ivec2 size) {
    if (image_ && (!imageTarget_ || imageTarget_->desc().size != size)) {
        gl::ensure(imageTarget_, {size}).write(asSide(*image_, size));
    }
}

bool ComparisonView::isSharp() const {
    const auto isReady = [&](const RenderView& view) {
        return view.shot() != nullptr && !view.isStandIn() && !view.isRefining();
    };
    return !draft_.isOn() && isReady(b_) && (!hasA_ || isReady(a_)) && (!image_ || imageTarget_);
}

void ComparisonView::setHeld(bool isHeld) {
    if (std::exchange(isHeld_, isHeld) != isHeld) {
        pauseTracing();
    }
}

bool ComparisonView::isNoiseCurrent() {
    if (!hasA_ || a_.traced() == nullptr || !a_.traced()->half) {
        return true;
    }
    const bool isMeasured = difference() != nullptr && difference()->samples == a_.samples();
    return !a_.background().isWorking() && (isMeasured || measuring_.progress() == nullptr);
}

const std::array<Image, 2>& ComparisonView::images() {
    if (!images_) {
        images_ = {hasA_          ? a_.readPicture()
                   : imageTarget_ ? imageTarget_->read(3, SampleType::Byte)
                                  : Image(),
                   b_.readPicture()};
    }
    return *images_;
}

bool ComparisonView::takeResults() {
    bool changed = a_.takeTraced();
    changed = b_.takeTraced() || changed;
    if (changed) {
        noteChange(false);
    }
    if (measuring_.isDone()) {
        difference_ = measuring_.take();
        measuredShots_ = measuringShots_;
        truthIsEnough_ = difference() != nullptr ? difference_->hasEnoughSamples : truthIsEnough_;
        gl::ensure(heatMap_, {difference_->metrics.heatMap.size()}).write(difference_->metrics.heatMap);
        changed = true;
    }
    if (isComparing() && isSharp()) {
        if (!isMeasured_ && measuring_.progress() == nullptr && images()[0].size() == images()[1].size()) {
            startMeasuring();
        }
        if (!costs_) {
            costs_.emplace(hasA_ ? std::vector{&a_, &b_} : std::vector{&b_});
        }
    }
    pauseTracing();
    hasNewCosts_ = false;
    return changed;
}

void ComparisonView::startMeasuring() {
    isMeasured_ = true;
    measuringShots_ = shotCount_;
    const BackgroundRenderer::Update* traced = hasA_ ? a_.traced() : nullptr;
    measuring_.start([sides = images(), half = traced != nullptr ? traced->half : std::nullopt,
                      samples = a_.samples()](Progress&) {
        const Reference reference(sides[0], half, samples);
        const Image shown = asDisplayed(sides[1]);
        Metrics metrics = measureDifference(reference.picture(), shown);
        const double flip = metrics.flip;
        return Difference{std::move(metrics), reference.noise(), reference.resolves(flip),
                          reference.isEnoughFor(shown, flip), samples};
    });
}

bool ComparisonView::hasOpenEndedTruth() const {
    return hasA_ && a_.shot() != nullptr && isOpenEnded(a_.shot()->settings);
}

bool ComparisonView::isTruthTimeUp() const {
    return hasOpenEndedTruth() && a_.traced() != nullptr && a_.traced()->milliseconds >= 1000 * kTruthSeconds;
}

bool ComparisonView::refinesTruth() const {
    return hasOpenEndedTruth() && !truthIsEnough_ && !isTruthTimeUp();
}

/// Tracing takes every core. It would slow the frames that are timed, and the other side's tracing.
void ComparisonView::pauseTracing() {
    b_.background().setPaused(isTiming());
    a_.background().setPaused(isTiming() || b_.background().isWorking() || !hasA_ || (isHeld_ && isSharp()) ||
                              (hasOpenEndedTruth() && !refinesTruth()));
}

bool ComparisonView::canTimeNow() {
    return isTiming() && !a_.background().isWorking() && !b_.background().isWorking() &&
           measuring_.progress() == nullptr;
}

void ComparisonView::timeSides() {
    if (canTimeNow()) {
        costs_->timeOneFrame();
        hasNewCosts_ = true;
    }
}

void ComparisonView::show(ivec2 corner, ivec2 size, bool flipped,
                          const std::function<void(bool isA, ivec2 corner, ivec2 size)>& over) const {
    const gl::RenderTarget* first = hasA_ ? a_.picture() : imageTarget_ ? &*imageTarget_ : nullptr;
    const gl::RenderTarget* second = b_.picture();
    const Layout layout = versus_.layout;
    if (second == nullptr) {
        return;
    }
    const auto showSide = [&](bool isA, ivec2 at, ivec2 extent) {
        (isA ? first : second)->blitTo(0, at, extent);
        over(isA, at, extent);
    };
    if (first == nullptr) {
        showSide(false, corner, size);
    } else if (layout == Layout::SideBySide) {
        const ivec2 half = sideSize(layout, size);
        showSide(true, corner, half);
        showSide(flipped, corner + ivec2(half.x, 0), half);
    } else if (layout == Layout::HeatMap && difference() != nullptr && !flipped) {
        heatMap_->blitTo(0, corner, size);
    } else {
        showSide(flipped, corner, size);
    }
    if (first != nullptr && layout == Layout::Wipe) {
        glEnable(GL_SCISSOR_TEST);
        glScissor(corner.x, corner.y, static_cast<int>(std::round(versus_.wipe * size.x)), size.y);
        showSide(true, corner, size);
        glDisable(GL_SCISSOR_TEST);
    }
}

std::optional<double> ComparisonView::nextFrameIn() {
    const bool waitsForA = a_.collectTimes();
    const bool waitsForB = b_.collectTimes();
    if (hasNewCosts_ || canTimeNow()) {
        return 0;
    }
    return waitsForA || waitsForB ? std::optional(0.004) : draft_.sharpensIn();
}

std::array<std::string, 2> ComparisonView::labels() const {
    std::array<std::string, 2> labels = madeLabels();
    for (size_t side = 0; side < labels.size(); ++side) {
        if (!versus_.labels[side].empty()) {
            labels[side].insert(labels[side].find_first_not_of(' ', 1),
                                printable(versus_.labels[side]) + "\n");
        }
    }
    return labels;
}

std::array<std::string, 2> ComparisonView::madeLabels() const {
    const auto figuresOf = [&](const RenderView& view, std::string name, std::optional<double> noise) {
        const std::string status = view.status(noise);
        return SideFigures{std::move(name), costs_ ? costs_->of(view) : std::nullopt,
                           status.empty() && !isTimed() ? "timing…" : status};
    };
    if (!hasA_ || a_.shot() == nullptr || b_.shot() == nullptr) {
        const bool scaled = imageTarget_ && imageTarget_->desc().size != image_->size();
        return sideLabels(
            {printable(toString(toPath(versus_.image).filename())) + (scaled ? ", scaled to fit" : "")},
            figuresOf(b_, "the picture", std::nullopt));
    }
    const auto& [a, b] = asked_;
    const Difference* measured = difference();
    SideFigures first =
        figuresOf(a_, describeDifferences(a, b), measured != nullptr ? measured->noise : std::nullopt);
    first.status += isTruthTimeUp() && measured != nullptr && !measured->isResolved ? kTimeUpLabel : "";
    return sideLabels(first, figuresOf(b_, describeDifferences(b, a), std::nullopt));
}

std::vector<std::string> ComparisonView::faults() {
    std::vector<std::string> faults = {b_.fault(), hasA_ && a_.fault() != b_.fault() ? a_.fault() : ""};
    std::erase(faults, "");
    const std::string& log = resources_.programs().error();
    if (!log.empty()) {
        faults.push_back(log + "\nThe last shader that compiled is drawing meanwhile.");
    }
    if (std::exchange(printedShaderError_, log) != log && !log.empty()) {
        reportError(split(log, '\n').front());
    }
    return faults;
}

} // namespace shadelab
