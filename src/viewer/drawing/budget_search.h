#pragma once

#include "measure/choice/survey.h"
#include "viewer/drawing/drawn_view.h"
#include "viewer/drawing/view_request.h"

namespace shadelab {

/// Runs the Survey that a request asks for, a frame at a time.
class BudgetSearch {
public:
    BudgetSearch(GpuProvider gpu, Wake wake) : gpu_(std::move(gpu)), wake_(std::move(wake)) {}

    /// Starts, changes or ends the search. With `mayDraw` it then draws or times one more frame.
    void update(const std::optional<BudgetRequest>& request, const ShotSource& makeShot, bool mayDraw);
    /// True if there is a frame to draw. What it otherwise waits for wakes the thread.
    bool hasWork() const { return survey_ && !survey_->isDone() && !survey_->isWaiting(); }
    /// Null if there is no search.
    const std::shared_ptr<const BudgetProgress>& progress() const { return progress_; }

private:
    void advance(const BudgetRequest& request, const ShotSource& makeShot, bool mayDraw);

    GpuProvider gpu_;
    Wake wake_;
    std::unique_ptr<Survey> survey_; ///< Kept when it is done, as another budget lets it go on.
    std::shared_ptr<const BudgetProgress> progress_;
};

} // namespace shadelab
