#pragma once

#include "viewer/drawing/budget_search.h"
#include "viewer/drawing/picture_stack.h"
#include "viewer/drawing/pixel_readings.h"

namespace shadelab {

/// Answers a request in steps: first its pictures, and once those rest all that is measured of them.
class ViewDrawer {
public:
    ViewDrawer(const fs::path& shaderFolder, const Wake& wake)
        : view_(shaderFolder, wake), stack_(view_, wake), budget_(view_.gpu(), wake) {}

    /// Draws one frame of each side that needs one, or else does one piece of the other work. Throws
    /// GraphicsError, or Cancelled.
    void step(const ViewRequest& request, Progress& progress);
    /// The outcome of the last step.
    DrawnView drawn(const ViewRequest& request);
    /// Seconds until another step has something to do; nothing if only a new request or a wake can give it
    /// any.
    std::optional<double> nextStepIn();

    /// False while the request's screenshot would lack some of its picture or its figures.
    bool isReadyForScreenshot() const;
    /// Throws InputError.
    Screenshot screenshot(const ViewRequest& request);

    /// Stops any tracing until the next step, so that other work has the processor to itself.
    void pause();
    /// Frees all that a failed frame may have left incomplete.
    void startAfresh();
    GpuProvider gpu() { return view_.gpu(); }

private:
    bool isIdle();

    ComparisonView view_;
    PictureStack stack_;
    PixelReadings readings_;
    BudgetSearch budget_;
    uint64_t sceneFrames_ = 0;
    uint64_t request_ = 0;
    bool hasNews_ =
        false; ///< The last step drew, or answered a new request, and so left all measuring to the next.
    bool isResting_ = true; ///< The user has not dragged or scrolled for a moment.
    Stopwatch sinceInteraction_;
};

} // namespace shadelab
