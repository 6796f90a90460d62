#pragma once

#include "document/file_watcher.h"
#include "viewer/drawing/draft.h"
#include "viewer/drawing/side_costs.h"
#include "viewer/drawing/view_request.h"

namespace shadelab {

/// The picture, which is side B, with the side A that it may be compared with, and the measures of their
/// difference.
class ComparisonView {
public:
    ComparisonView(const fs::path& shaderFolder, const Wake& wake);

    /// Draws what has changed. Returns true if it drew a scene. If it throws Cancelled, it must be called
    /// again before the pictures are used.
    bool draw(const ViewRequest& request, Progress& progress);
    /// Frees all that a failed frame may have left incomplete.
    void startAfresh();
    /// Takes in finished background work.
    void takeResults();
    /// Times one more frame for the labels, if they need one. Call it while nothing else is to be done.
    void timeSides();
    /// Null if that side has none.
    const gl::RenderTarget* picture(bool ofA) const;
    /// Seconds until there is more to do though nothing has happened.
    std::optional<double> nextFrameIn();

    bool isComparing() const { return hasA_ || image_; }

    /// True once the pictures are at full quality, and by their own engines.
    bool isSharp() const;
    /// True if a fault has left a side with no picture of its own.
    bool lacksPicture() const;
    /// True once the labels have their costs too.
    bool isTimed() const { return !isComparing() || (costs_ && costs_->isDone()); }
    /// While held, side A's tracing stops after its current step, so that its noise can catch up with it.
    void setHeld(bool isHeld);
    /// True once any noise in side A's label is that of its samples, and not of fewer.
    bool isNoiseCurrent();
    /// Side A, if there is one, and side B, read back. Only while isSharp().
    const std::shared_ptr<const std::array<Image, 2>>& images();

    /// Null while it would be out of date.
    std::shared_ptr<const Difference> difference() const {
        return measuredShots_ == shotCount_ ? difference_ : nullptr;
    }
    /// True while side A is a truth that needs more samples to measure B.
    bool refinesTruth() const;
    /// What differs, and the cost, for side A or B.
    std::array<std::string, 2> labels() const;

    RenderView& b() { return b_; }
    RenderView& a() { return a_; }
    /// Those on screen, with side A's first.
    std::vector<Shot> shots() const;
    const Draft& draft() const { return draft_; }
    GpuResources& resources() { return resources_; }
    GpuProvider gpu() { return std::bind_front(&ComparisonView::resources, this); }
    /// Why the picture is not what was asked for, or is drawn with older shaders.
    std::vector<std::string> faults();

private:
    std::array<std::string, 2> madeLabels() const;
    void fitImage(ivec2 size);
    void noteChange(bool ofShots);
    void startMeasuring();
    bool hasOpenEndedTruth() const;
    bool isTruthTimeUp() const;
    bool isTiming() const { return costs_ && !costs_->isDone(); }
    bool canTimeNow();
    void pauseTracing();
    void follow(const ViewRequest::Content& content);
    /// Returns true if it drew.
    bool update(RenderView& view, const Shot& wanted, bool always, Progress& progress);

    GpuResources resources_;
    gl::TimerMethod timerMethod_;
    RenderView b_;
    RenderView a_;
    FileWatcher shaderWatcher_;
    std::string printedShaderError_;
    Draft draft_;
    int opening_ = 0;
    bool hasA_ = false;
    bool isHeld_ = false;
    std::array<Settings, 2> asked_; ///< What the labels name, even while a draft stands in.

    Versus versus_;
    std::shared_ptr<const Image> image_;
    std::optional<gl::RenderTarget> imageTarget_;

    std::shared_ptr<const std::array<Image, 2>> images_;
    std::optional<SideCosts> costs_;
    bool hasNewCosts_ = false;
    LatestTask<Difference> measuring_;
    std::shared_ptr<const Difference> difference_;
    bool truthIsEnough_ = false; ///< For side B as it was last measured.
    bool isMeasured_ = false;    ///< Measuring has begun on the pictures as they are.
    uint64_t shotCount_ = 0;
    uint64_t measuringShots_ = 0;
    uint64_t measuredShots_ = 0;
};

} // namespace shadelab
