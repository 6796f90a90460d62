#pragma once

#include "document/file_watcher.h"
#include "image/metrics.h"
#include "session/comparison.h"
#include "viewer/view/draft.h"
#include "viewer/view/side_costs.h"

namespace shadelab {

/// The picture, which is side B, with the side A that it may be compared with, and the measures of their
/// difference.
class ComparisonView {
public:
    ComparisonView(const fs::path& shaderFolder, const Wake& wake);

    /// How long side A's truth is traced for, at most.
    static constexpr double kTruthSeconds = 120;

    struct Request {
        Shot b;
        std::optional<Shot> a;
        bool isInteracting = false; ///< The user is dragging or scrolling.
        bool always = false;
        /// Once this is true, a frame that takes seconds is abandoned and drawn as a draft.
        std::function<bool()> hasInput;
    };

    /// Draws what has changed. Returns true if it drew a scene.
    bool draw(const Request& request);
    /// True if draw() is likely to hold the window for a second or more.
    bool isSlowToDraw(const Request& request) const;
    /// Frees all that a failed frame may have left incomplete.
    void startAfresh();
    /// Takes in finished background work. Returns true if the window must show something new.
    bool takeResults();
    /// Times one more frame for the labels, if they need one. Call it while nothing else is to be done.
    void timeSides();
    /// Copies the pictures into the window. `corner` counts from the bottom left.
    /// `over` is called for each side that is shown, with its place.
    void show(ivec2 corner, ivec2 size, bool flipped,
              const std::function<void(bool isA, ivec2 corner, ivec2 size)>& over) const;
    /// Seconds until there is more to do though nothing has happened.
    std::optional<double> nextFrameIn();

    /// Takes over the comparison's layout, labels and image.
    void follow(const Comparison& comparison);
    const Versus& versus() const { return versus_; }
    bool isComparing() const { return hasA_ || image_; }

    /// True once the pictures are at full quality, and by their own engines.
    bool isSharp() const;
    /// True once the labels have their costs too.
    bool isTimed() const { return !isComparing() || (costs_ && costs_->isDone()); }
    /// While held, side A's tracing stops after its current step, so that its noise can catch up with it.
    void setHeld(bool isHeld);
    /// True once any noise in side A's label is that of its samples, and not of fewer.
    bool isNoiseCurrent();
    /// Side A, if there is one, and side B, read back. Only while isSharp().
    const std::array<Image, 2>& images();

    /// How far B is from A.
    struct Difference {
        Metrics metrics;
        std::optional<double> noise; ///< Side A's.
        bool isResolved = true;      ///< That is no more than a fifth of the FLIP.
        bool hasEnoughSamples = false;
        int samples = 0; ///< Side A's.
    };

    /// Null while it would be out of date.
    const Difference* difference() const {
        return difference_ && measuredShots_ == shotCount_ ? &*difference_ : nullptr;
    }
    /// True while side A is a truth that needs more samples to measure B.
    bool refinesTruth() const;
    /// What differs, and the cost, for side A or B.
    std::array<std::string, 2> labels() const;

    RenderView& b() { return b_; }
    RenderView& a() { return a_; }
    /// Side B's; null before the first picture.
    const Shot* shown() const { return b_.shot(); }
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
    std::function<void()> checkpointFor(const Shot& shot, const Request& request) const;

    GpuResources resources_;
    gl::TimerMethod timerMethod_;
    RenderView b_;
    RenderView a_;
    FileWatcher shaderWatcher_;
    std::string printedShaderError_;
    Draft draft_;
    bool hasA_ = false;
    bool isHeld_ = false;
    double lastDrawingMs_ = 0;      ///< Of the last picture that was no draft, with its one-off work.
    std::array<Settings, 2> asked_; ///< What the labels name, even while a draft stands in.

    Versus versus_;
    std::shared_ptr<const Image> image_;
    std::optional<gl::RenderTarget> imageTarget_;

    std::optional<std::array<Image, 2>> images_;
    std::optional<SideCosts> costs_;
    bool hasNewCosts_ = false;
    LatestTask<Difference> measuring_;
    std::optional<Difference> difference_;
    bool truthIsEnough_ = false; ///< For side B as it was last measured.
    std::optional<gl::RenderTarget> heatMap_;
    bool isMeasured_ = false; ///< Measuring has begun on the pictures as they are.
    uint64_t shotCount_ = 0;
    uint64_t measuringShots_ = 0;
    uint64_t measuredShots_ = 0;
};

} // namespace shadelab
