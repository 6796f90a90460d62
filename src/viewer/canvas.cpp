#include "viewer/canvas.h"

#include "base/error.h"
#include "base/text.h"
#include "lab/history.h"
#include "lab/report.h"

namespace shadelab {
namespace {

constexpr uint64_t kUntimed = 0;

bool sameTechnique(const Shot& a, Shot b) {
    const ivec2 size = b.settings.size;
    b.settings = withViewpoint(b.settings, a.settings);
    return a == b && size == a.settings.size;
}

} // namespace

Canvas::Canvas(const fs::path& shaderFolder, const Wake& wake)
    : resources_(shaderFolder), renderer_(resources_), shaderWatcher_(wake), timer_(gl::chooseTimerMethod()) {
    if (!shaderFolder.empty()) {
        shaderWatcher_.watch({shaderFolder});
    }
}

bool Canvas::needsDrawing(const Shot& shot) {
    if (shaderWatcher_.takeChange()) {
        resources_.programs().reload();
        asked_.reset();
    }
    return asked_ != shot || !timed_;
}

void Canvas::draw(const Shot& shot) {
    technique_ += asked_ && sameTechnique(*asked_, shot) ? 0 : 1;
    const bool isRepeat = asked_ == shot;
    const size_t setUpBefore = resources_.setUpCount();
    asked_ = shot;
    inFrame_ = true;
    timer_.beginFrame();
    try {
        counts_ = renderer_.draw(shot, timer_);
        shown_ = shot;
        drawError_.clear();
    } catch (const InputError& error) {
        drawError_ = error.what();
    }
    timed_ = isRepeat || resources_.setUpCount() == setUpBefore;
}

void Canvas::endFrame() {
    if (std::exchange(inFrame_, false)) {
        timer_.endFrame(timed_ && drawError_.empty() ? technique_ : kUntimed);
    }
}

bool Canvas::collectTimes() {
    while (std::optional<gl::FrameTimes> times = timer_.takeFinished()) {
        if (times->tag != kUntimed) {
            history_.add(std::move(*times));
        }
    }
    return timer_.hasPending();
}

void Canvas::blit(ivec2 corner, ivec2 size) const {
    if (shown_) {
        renderer_.picture().blitTo(0, corner, size);
    }
}

std::vector<std::string> Canvas::faults() {
    std::vector<std::string> faults;
    if (!drawError_.empty()) {
        faults.push_back(drawError_);
    }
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
