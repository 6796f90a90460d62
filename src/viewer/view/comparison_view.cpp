#include "viewer/view/comparison_view.h"

#include "analysis/comparison.h"
#include "base/report.h"
#include "base/text.h"
#include "base/unicode.h"
#include "gl/context.h"
#include "io/image/image_file.h"

#include <fmt/format.h>

namespace shadelab {

ComparisonView::ComparisonView(const fs::path& shaderFolder, const Wake& wake)
    : resources_(shaderFolder), timerMethod_(gl::chooseTimerMethod()), b_(resources_, timerMethod_, wake),
      a_(resources_, timerMethod_, wake), shaderWatcher_(wake),
      draft_(timerMethod_ == gl::TimerMethod::Clock), measuring_(wake) {
    if (!shaderFolder.empty()) {
        shaderWatcher_.watch({shaderFolder});
    }
}

void ComparisonView::noteChange(bool ofShots) {
    images_.reset();
    isMeasured_ = false;
    shotCount_ += ofShots ? 1 : 0;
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
        a_.forget();
        noteChange(true);
    }
    draft_.update(request.b, request.isInteracting,
                  b_.sceneMilliseconds() + (hasA_ ? a_.sceneMilliseconds() : 0));
    const auto update = [&](RenderView& view, const Shot& wanted) {
        const Shot shot = draft_.of(wanted);
        const bool draws = view.needsDrawing(shot) || request.always;
        if (view.needsDrawing(shot)) {
            noteChange(true);
        }
        if (draws && !(draft_.isOn() && view.drawAtOnce(shot)) &&
            !view.draw(shot, checkpointFor(shot, request))) {
            draft_.begin();
            view.draw(draft_.of(wanted));
        }
        return draws;
    };
    const bool drewA = hasA_ && update(a_, *request.a);
    a_.endFrame();
    fitImage(request.b.settings.output.size);
    return update(b_, request.b) || drewA;
}

void ComparisonView::setImage(const std::string& path) {
    image_ = path.empty() ? Image() : readImage(toPath(path));
    imagePath_ = path;
    imageTarget_.reset();
    noteChange(true);
}

void ComparisonView::fitImage(ivec2 size) {
    if (!imagePath_.empty() && (!imageTarget_ || imageTarget_->desc().size != size)) {
        gl::ensure(imageTarget_, {size}).write(asSide(image_, size));
    }
}

bool ComparisonView::isSharp() const {
    const auto isReady = [&](const RenderView& view) { return view.shot() != nullptr && !view.isStandIn(); };
    return !draft_.isOn() && isReady(b_) && (!hasA_ || isReady(a_)) && (imagePath_.empty() || imageTarget_);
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
        metrics_ = measuring_.take();
        measuredShots_ = measuringShots_;
        gl::ensure(heatMap_, {metrics_->heatMap.size()}).write(metrics_->heatMap);
        changed = true;
    }
    if (isComparing() && isSharp() && !isMeasured_ && measuring_.progress() == nullptr &&
        images()[0].size() == images()[1].size()) {
        isMeasured_ = true;
        measuringShots_ = shotCount_;
        measuring_.start([sides = images()](Progress&) {
            return measureDifference(asDisplayed(sides[0]), asDisplayed(sides[1]));
        });
    }
    return changed;
}

void ComparisonView::show(ivec2 corner, ivec2 size, bool flipped) const {
    const gl::RenderTarget* first = hasA_ ? a_.picture() : imageTarget_ ? &*imageTarget_ : nullptr;
    const gl::RenderTarget* second = b_.picture();
    if (second == nullptr) {
        return;
    }
    if (first != nullptr && layout == Layout::SideBySide) {
        const ivec2 half = sideSize(layout, size);
        first->blitTo(0, corner, half);
        (flipped ? first : second)->blitTo(0, corner + ivec2(half.x, 0), half);
        return;
    }
    const bool showsHeat = first != nullptr && layout == Layout::HeatMap && metrics() != nullptr;
    (flipped && first != nullptr ? first : showsHeat ? &*heatMap_ : second)->blitTo(0, corner, size);
    if (first != nullptr && layout == Layout::Wipe) {
        glEnable(GL_SCISSOR_TEST);
        glScissor(corner.x, corner.y, static_cast<int>(std::round(wipe * size.x)), size.y);
        first->blitTo(0, corner, size);
        glDisable(GL_SCISSOR_TEST);
    }
}

std::optional<double> ComparisonView::nextFrameIn() {
    const bool waitsForA = a_.collectTimes();
    return b_.collectTimes() || waitsForA ? std::optional(0.004) : draft_.sharpensIn();
}

std::array<std::string, 2> ComparisonView::labels() const {
    if (!hasA_ || a_.shot() == nullptr || b_.shot() == nullptr) {
        const bool scaled = imageTarget_ && imageTarget_->desc().size != image_.size();
        return {fmt::format("A  {}{}", printable(toString(toPath(imagePath_).filename())),
                            scaled ? ", scaled to fit" : ""),
                "B  " + b_.cost()};
    }
    const auto label = [](const char* name, const RenderView& own, const RenderView& other) {
        return fmt::format("{}  {}  ·  {}", name,
                           describeDifferences(own.shot()->settings, other.shot()->settings), own.cost());
    };
    return {label("A", a_, b_), label("B", b_, a_)};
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
