#pragma once

#include "image/metrics.h"
#include "measure/frame_history.h"
#include "measure/measurement.h"
#include "measure/probe.h"
#include "render/user_shader/user_programs.h"
#include "session/tools.h"
#include "teach/diagram.h"

namespace shadelab {

/// How long side A's truth is traced for, at most.
constexpr double kViewedTruthSeconds = 120;

struct DrawnDiagram {
    Diagram diagram;
    std::optional<Observation> observation;
    SurfaceMap surfaces; ///< Of the observer's view.
};

struct DrawnSide {
    std::optional<Shot> shot;             ///< Absent before the first picture, and for an image.
    std::shared_ptr<const Image> picture; ///< With its diagram, its overlays and the selection's outline.
    std::shared_ptr<const DrawnDiagram> diagram; ///< Null if it has none.
};

/// How far B is from A.
struct Difference {
    Metrics metrics;
    std::optional<double> noise; ///< Side A's.
    bool isResolved = true;      ///< That is no more than a fifth of the FLIP.
    bool hasEnoughSamples = false;
    int samples = 0; ///< Side A's.
};

struct Timing {
    FrameHistory history;
    RenderCounts counts;
    gl::TimerMethod method = gl::TimerMethod::Off;
    std::optional<double> engineMs; ///< What an engine on the CPU has taken so far, if the picture is by one.
};

struct ProbedPixel {
    ProbeTarget target;
    Shot shot;
    std::optional<Probe> probe; ///< Absent if the pixel cannot be probed.
};

/// Where the search of a BudgetRequest stands.
struct BudgetProgress {
    int number = 0;
    int extensions = 0;
    Settings given; ///< What the variants' edits apply to.
    std::vector<Variant> variants;
    const char* stage = "";
    double fractionDone = 0;
    bool isDone = false;
    bool hasMoreToTry = false;
    std::string error;
};

/// All that the window knows of the drawing thread's work. It never changes once the window has it.
struct DrawnView {
    uint64_t request = 0;     ///< The latest whose picture this shows, perhaps as a draft.
    uint64_t sceneFrames = 0; ///< How many have been drawn so far.
    DrawnSide a;              ///< Empty unless there is a comparison.
    DrawnSide b;
    bool isSharp = false;      ///< The pictures are at full quality, and by their own engines.
    bool awaitsFrames = false; ///< One is a draft, or lacks some of its accumulated frames.
    double draftScale = 1;
    std::string status; ///< How far side B is, if it takes several steps.
    std::optional<Replay> replay;
    Timing timing;
    std::vector<std::string> faults; ///< Why the picture is not what was asked for.
    std::vector<std::string> brdfWarnings;
    std::vector<std::string> shaderWarnings;
    std::vector<std::pair<std::shared_ptr<const UserShader>, ShaderReport>>
        shaderReports;                  ///< Of the request's.
    std::optional<double> exerciseFlip; ///< The grade of the request's exercise, once it is known.

    std::array<std::string, 2> labels;
    std::shared_ptr<const Difference> difference; ///< Null while it would be out of date.
    bool refinesTruth = false;                    ///< Side A is a truth that needs more samples to measure B.

    // Each of these is null unless it was asked for, or until it is ready.
    std::shared_ptr<const SurfaceMap> surfaces;           ///< Of side B's shot.
    std::shared_ptr<const std::array<Image, 2>> pictures; ///< Of A and B, with nothing over them.
    std::shared_ptr<const Image> values;                  ///< Side B, as linear floats.
    std::shared_ptr<const ProbedPixel> probed;
    std::shared_ptr<const BudgetProgress> budget;

    bool isComparing() const { return a.picture != nullptr; }
    /// Side B's; null before the first picture.
    const Shot* shown() const { return b.shot ? &*b.shot : nullptr; }
};

} // namespace shadelab
