#include "viewer/drawing/view_drawer.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "gl/context.h"

namespace shadelab {

namespace {

constexpr double kMsToRest = 80;

} // namespace

void ViewDrawer::step(const ViewRequest& request, Progress& progress) {
    const ViewRequest::Content& content = request.content;
    sinceInteraction_ = request.isInteracting ? Stopwatch() : sinceInteraction_;
    progress.report("Preparing", 0);
    const bool drewScene = view_.draw(request, progress);
    sceneFrames_ += drewScene ? 1 : 0;
    view_.setHeld(request.screenshot.has_value());
    view_.takeResults();
    stack_.update(request);
    gl::checkErrors("drawing the picture");

    // What follows would delay the picture, or the next one of a drag.
    isResting_ = sinceInteraction_.milliseconds() >= kMsToRest;
    if (isResting_) {
        readings_.readSurfaces(view_.b());
    }
    hasNews_ = std::exchange(request_, request.number) != request.number || drewScene;
    const bool mayMeasure = isResting_ && (!hasNews_ || content.drawsContinuously);
    if (mayMeasure && view_.isSharp()) {
        readings_.read(request, view_, progress);
    }
    if (mayMeasure) {
        view_.timeSides();
    }
    budget_.update(content.budget, request.makeShot, mayMeasure && isIdle());
}

/// Any other work would slow the frames that are timed.
bool ViewDrawer::isIdle() {
    return view_.isSharp() && view_.isTimed() && !view_.a().background().isWorking() &&
           !view_.b().background().isWorking();
}

DrawnView ViewDrawer::drawn(const ViewRequest& request) {
    view_.b().collectTimes();
    const BackgroundRenderer::Update* traced = view_.b().traced();
    DrawnView drawn;
    drawn.request = request.number;
    drawn.sceneFrames = sceneFrames_;
    drawn.a = stack_.sides()[0];
    drawn.b = stack_.sides()[1];
    drawn.isSharp = view_.isSharp();
    drawn.awaitsFrames =
        view_.draft().isOn() || view_.b().isRefining() || (drawn.a.shot && view_.a().isRefining());
    drawn.draftScale = traced == nullptr ? view_.draft().scale() : 1;
    drawn.status = view_.b().status();
    drawn.replay = traced != nullptr ? std::optional(traced->status.replay) : std::nullopt;
    drawn.timing = view_.b().timing();
    drawn.faults = view_.faults();
    if (!stack_.fault().empty() && !contains(drawn.faults, stack_.fault())) {
        drawn.faults.push_back(stack_.fault());
    }
    if (view_.isComparing()) {
        drawn.labels = view_.labels();
        drawn.difference = view_.difference();
        drawn.refinesTruth = view_.refinesTruth();
    }
    drawn.pictures = request.content.readsPictures && drawn.isSharp ? view_.images() : nullptr;
    drawn.budget = budget_.progress();
    for (const SideRequest* side : {&request.content.b, request.content.a ? &*request.content.a : nullptr}) {
        if (side != nullptr && side->shot.shader) {
            drawn.shaderReports.emplace_back(side->shot.shader,
                                             view_.resources().programs(side->shot.shader).report());
        }
    }
    readings_.addTo(drawn, request);
    return drawn;
}

std::optional<double> ViewDrawer::nextStepIn() {
    return soonestOf({view_.nextFrameIn(), stack_.nextFrameIn(), waitIf(!isResting_, kMsToRest / 1000),
                      waitIf(hasNews_ || (budget_.hasWork() && isIdle()), 0)});
}

bool ViewDrawer::isReadyForScreenshot() const {
    return (view_.isSharp() && stack_.isFinal()) || view_.lacksPicture();
}

Screenshot ViewDrawer::screenshot(const ViewRequest& request) {
    if (!view_.isSharp()) {
        throw InputError("there is no picture to save");
    }
    return stack_.screenshot(request);
}

void ViewDrawer::pause() {
    view_.a().background().pauseAndWait();
    view_.b().background().pauseAndWait();
}

void ViewDrawer::startAfresh() {
    gl::clearErrors();
    view_.startAfresh();
    budget_.update(std::nullopt, {}, false);
}

} // namespace shadelab
