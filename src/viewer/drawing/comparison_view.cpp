#include "viewer/drawing/comparison_view.h"

#include "base/report.h"
#include "base/text.h"
#include "base/unicode.h"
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

bool ComparisonView::update(RenderView& view, const Shot& wanted, bool always, Progress& progress) {
    // A traced side that has not changed is kept while the other is a draft.
    const Shot shot = view.holdsTraced(wanted) ? wanted : draft_.of(wanted);
    if (view.isRefining() && !view.needsDrawing(shot)) {
        if (view.refine(progress)) {
            noteChange(false);
        }
        return true;
    }
    const bool draws = view.needsDrawing(shot) || (always && !view.holdsTraced(shot));
    if (view.needsDrawing(shot)) {
        noteChange(true);
        truthIsEnough_ = truthIsEnough_ && &view != &a_;
    }
    if (draws && !view.holdsTraced(shot) && !(draft_.isOn() && view.drawAtOnce(shot))) {
        view.draw(shot, progress);
    }
    return draws;
}

bool ComparisonView::draw(const ViewRequest& request, Progress& progress) {
    if (shaderWatcher_.takeChange()) {
        resources_.programs().reload();
        for (RenderView* view : {&a_, &b_}) {
            view->forget();
            view->engines().forgetLight();
        }
    }
    const ViewRequest::Content& content = request.content;
    follow(content);
    draft_.update(content.b.shot, request.isInteracting,
                  b_.sceneMilliseconds() + (hasA_ ? a_.sceneMilliseconds() : 0));
    fitImage(content.b.shot.settings.output.size);
    try {
        const bool drewA = hasA_ && update(a_, content.a->shot, content.drawsContinuously, progress);
        return update(b_, content.b.shot, content.drawsContinuously, progress) || drewA;
    } catch (const Cancelled&) {
        draft_.begin(); // Or a drag would cancel each frame, and none would show how slow they are.
        throw;
    }
}

void ComparisonView::startAfresh() {
    noteChange(true);
    a_.startAfresh();
    b_.startAfresh();
}

void ComparisonView::follow(const ViewRequest::Content& content) {
    versus_ = content.versus;
    if (std::exchange(opening_, content.opening) != content.opening) {
        a_.forgetTimes();
        b_.forgetTimes();
    }
    if (std::exchange(image_, content.image) != content.image) {
        imageTarget_.reset();
        noteChange(true);
    }
    if (std::exchange(hasA_, content.a.has_value()) != hasA_) {
        if (!hasA_ && !(a_.shot() != nullptr && engineOf(a_.shot()->settings).isTruth)) {
            a_.forget(); // The truth is only paused, as it holds for as long as the subject does.
        }
        noteChange(true);
    }
    if (hasA_) {
        asked_ = {content.a->shot.settings, content.b.shot.settings};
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

bool ComparisonView::lacksPicture() const {
    const auto lacks = [](const RenderView& view) {
        return !view.fault().empty() && (view.shot() == nullptr || view.isStandIn());
    };
    return lacks(b_) || (hasA_ && lacks(a_));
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

const std::shared_ptr<const std::array<Image, 2>>& ComparisonView::images() {
    if (!images_) {
        Image first = hasA_          ? a_.readPicture()
                      : imageTarget_ ? imageTarget_->read(3, SampleType::Byte)
                                     : Image();
        Image second = b_.readPicture();
        images_ =
            std::make_shared<const std::array<Image, 2>>(std::array{std::move(first), std::move(second)});
    }
    return images_;
}

void ComparisonView::takeResults() {
    const bool hasNewA = a_.takeTraced();
    if (b_.takeTraced() || hasNewA) {
        noteChange(false);
    }
    if (measuring_.isDone()) {
        difference_ = std::make_shared<const Difference>(measuring_.take());
        measuredShots_ = measuringShots_;
        truthIsEnough_ = difference() != nullptr ? difference_->hasEnoughSamples : truthIsEnough_;
    }
    if (isComparing() && isSharp()) {
        if (!isMeasured_ && measuring_.progress() == nullptr &&
            images()->front().size() == images()->back().size()) {
            startMeasuring();
        }
        if (!costs_) {
            costs_.emplace(hasA_ ? std::vector{&a_, &b_} : std::vector{&b_});
        }
    }
    pauseTracing();
    hasNewCosts_ = false;
}

void ComparisonView::startMeasuring() {
    isMeasured_ = true;
    measuringShots_ = shotCount_;
    const BackgroundRenderer::Update* traced = hasA_ ? a_.traced() : nullptr;
    measuring_.start([sides = images(), half = traced != nullptr ? traced->half : std::nullopt,
                      samples = a_.samples()](Progress&) {
        const Reference reference(sides->front(), half, samples);
        const Image shown = asDisplayed(sides->back());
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
    return hasOpenEndedTruth() && a_.traced() != nullptr &&
           a_.traced()->milliseconds >= 1000 * kViewedTruthSeconds;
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

const gl::RenderTarget* ComparisonView::picture(bool ofA) const {
    return !ofA ? b_.picture() : hasA_ ? a_.picture() : imageTarget_ ? &*imageTarget_ : nullptr;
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
    const std::shared_ptr<const Difference> measured = difference();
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
