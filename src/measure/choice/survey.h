#pragma once

#include "base/stopwatch.h"
#include "base/task.h"
#include "measure/choice/search.h"

namespace shadelab {

/// Measures the variants that a TechniqueSearch asks for, in steps of one frame, so that a window can answer
/// in between. The truth and the errors are worked out on another thread, and never while a frame is timed.
class Survey {
public:
    static constexpr double kSecondsForTruth = 20;
    static constexpr double kSecondsForVariants = 40;

    /// It uses the plan's settings and `truthSeconds`, and draws with OpenGL whatever their
    /// engine. Throws InputError.
    Survey(const GpuProvider& gpu, ShotSource makeShot, MeasurementPlan plan, double budgetMs,
           const Wake& wake);

    /// Throws InputError or GraphicsError.
    void step();
    bool isDone() const { return !current_; }
    /// True if it is done only because its time ran out, or because the budget has changed since.
    bool hasMoreToTry() const { return hasMoreToTry_; }
    /// The variants still to come are chosen for it.
    void setBudget(double milliseconds);
    /// Continues a finished search for another kSecondsForVariants. Throws InputError.
    void goOn();
    /// True while step() can do nothing until the other thread wakes it.
    bool isWaiting() const { return measuring_.progress() != nullptr && !measuring_.isDone(); }

    const char* stage() const { return truth_ ? "Trying techniques" : "Tracing the truth"; }
    double fractionDone() const;

    /// Those that are finished, without their pictures. The first has the settings as given.
    const std::vector<Variant>& variants() const { return variants_; }
    /// The settings that the variants' edits apply to.
    const Settings& given() const { return plan_.settings; }

private:
    /// The variant that is being drawn and timed.
    struct Trial {
        SettingEdits edits;
        Shot shot;
        std::unique_ptr<RenderJob> job;
        bool isWarm; ///< It has drawn a frame, and so compiled its shaders.
        double jobMs;
        std::vector<double> times;
    };

    struct Measured {
        std::shared_ptr<const Reference> truth;
        MeasuredError error;
    };

    void beginNext();
    void lookForMore();
    void drawFrame(Trial& trial);
    void startMeasuring(Image picture);

    ShotSource makeShot_;
    MeasurementPlan plan_;
    TechniqueSearch search_;
    EnginePool engines_;
    std::optional<Trial> current_;
    bool hasMoreToTry_ = false;
    std::vector<Variant> variants_;
    std::shared_ptr<const Reference> truth_;
    Stopwatch sinceTruth_;
    LatestTask<Measured> measuring_;
};

} // namespace shadelab
