#pragma once

#include "base/stopwatch.h"
#include "base/task.h"
#include "teach/diagram.h"
#include "viewer/view/render_view.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// The diagram that takes the place of one side's picture. Each of its steps is done again only when that has
/// changed, and rays are traced in the background.
class DiagramView {
public:
    DiagramView(GpuProvider gpu, const Wake& wake) : engines_(std::move(gpu)), tracing_(wake) {}

    /// Gives a shot, or nothing while that is being prepared.
    using ShotsIfReady = std::function<std::optional<Shot>(const Settings&)>;

    /// Brings it up to date with the settings and the picture that `view` drew for them. Lets go of all if
    /// they are absent or have no diagram. Returns true on any change.
    bool update(const std::optional<Settings>& settings, RenderView& view, const ShotsIfReady& shots,
                bool isInteracting);

    /// Null while there is none.
    const Diagram* diagram() const { return target_ ? &diagram_ : nullptr; }
    /// Null unless it shows an observer's view.
    const Observation* observation() const {
        return observation_ && observation_->hasObserver && target_ ? &*observation_ : nullptr;
    }
    /// Where the camera's own picture lies, in a diagram that fills `area`.
    ui::Rect pictureIn(const ui::Rect& area) const;
    /// The surface at a point of that view, where it is shown.
    std::optional<dvec3> surfaceAt(const dvec2& ndc) const;

    /// The corner counts from the bottom left of the window.
    void show(ivec2 corner, ivec2 size) const { target_->blitTo(0, corner, size); }

    /// True once it has stopped moving, and is as `render` would draw it.
    bool isSettled() const {
        return !isWanted_ || (isCurrent_ && !isMoving() && !isDraft_ && tracing_.progress() == nullptr);
    }
    std::optional<double> nextFrameIn() const;
    const std::string& fault() const { return fault_; }

private:
    /// All that a report depends on.
    struct Question {
        Shot shot;
        RayQuery query;

        bool operator==(const Question&) const = default;
    };

    bool isMoving() const { return stage_ != goal_ || litShare_ < 1; }
    void clear();
    /// These return true on a change.
    bool updateSpectrum(const Settings& settings, const RenderView& view);
    bool updateScene(const Settings& settings, RenderView& view, const ShotSource& makeShot,
                     bool isInteracting);
    bool advance(Space space);
    bool updateBackdrop(const Shot& shot, const Settings& settings, const ShotSource& makeShot,
                        bool isChanging);
    bool updateReport(const Settings& settings, RenderView& view, const ShotSource& makeShot);

    EnginePool engines_;
    bool isWanted_ = false;
    bool isCurrent_ = false;
    std::optional<Settings> drawn_;
    Diagram diagram_;
    std::optional<gl::RenderTarget> target_;
    std::string fault_;

    Image picture_;
    uint64_t pictureNumber_ = 0;
    std::optional<Observation> observation_;
    std::optional<Backdrop::Shots> backdropShots_;
    Backdrop backdrop_;
    bool isDraft_ = false;
    double sharpMs_ = 0; ///< What the last backdrop at full size took.
    Stopwatch sinceChange_;

    LatestTask<RayReport> tracing_;
    std::optional<Question> question_;
    std::optional<RayReport> report_;
    std::string reportFault_;

    Stopwatch sinceFrame_;
    double stage_ = 0;
    double goal_ = 0;
    double litShare_ = 1;
};

} // namespace shadelab
