#pragma once

#include "base/stopwatch.h"
#include "base/task.h"
#include "teach/diagram.h"
#include "viewer/drawing/render_view.h"

namespace shadelab {

/// The diagram that takes the place of one side's picture. Each of its steps is done again only when that has
/// changed, and rays are traced in the background.
class DiagramView {
public:
    DiagramView(GpuProvider gpu, const Wake& wake) : engines_(std::move(gpu)), tracing_(wake) {}

    /// Brings it up to date with the settings and the picture that `view` drew for them. Lets go of all if
    /// they are absent or have no diagram. Returns true on any change.
    bool update(const std::optional<Settings>& settings, RenderView& view, const ShotSource& makeShot,
                bool isInteracting);

    /// Null while there is none.
    const std::shared_ptr<const DrawnDiagram>& drawn() const { return diagram_; }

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
    void show(Diagram diagram);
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
    std::shared_ptr<const DrawnDiagram> diagram_;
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
