#pragma once

#include "base/stopwatch.h"
#include "base/task.h"
#include "measure/choice/search.h"

namespace shadelab {

/// Measures the variants that a TechniqueSearch asks for, in steps of one frame, so that a window can answer
/// in between. The truth and the errors are worked out on another thread, and never while a frame is timed.
class Survey {
public:
    /// In seconds.
    struct Times {
        double truth;
        double search;
        double ablations; ///< At most, after the search.
    };

    static constexpr Times timesFor(bool isMoving) {
        return isMoving ? Times{80, 95, 55} : Times{20, 40, 15};
    }

    /// It uses the plan's settings, `truthSeconds` and `isMoving`, and draws with OpenGL whatever their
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
    /// Continues a finished search for as long again. Throws InputError.
    void goOn();
    /// True while step() can do nothing until the other thread wakes it.
    bool isWaiting() const { return measuring_.progress() != nullptr && !measuring_.isDone(); }

    const char* stage() const { return truth_ ? "Trying techniques" : "Tracing the truth"; }
    double fractionDone() const;

    /// Those that are finished. The first has the settings as given. Only it and the efficient ones keep a
    /// picture.
    const std::vector<Variant>& variants() const { return variants_; }
    /// The settings that the variants' edits apply to.
    const Settings& given() const { return plan_.settings; }
    std::vector<Ablation> ablations() const { return search_.ablations(variants_); }
    /// For the variants' pictures. There must be a variant.
    const Image& truthsPicture() const { return truth_->front().picture(); }

private:
    /// The variant that is being drawn and timed.
    struct Trial {
        Variant variant;
        std::vector<Shot> shots;
        size_t warmed = 0; ///< The shots that have their probes and shaders.
        size_t drawn = 0;  ///< It goes round the shots until it has enough times.
        std::unique_ptr<RenderJob> job;
        double jobMs = 0;
        size_t setUpBefore = 0;
        std::vector<double> times;
        Footage footage;
    };

    using Truth = std::shared_ptr<const std::vector<Reference>>;

    struct Measured {
        Truth truth;
        MeasuredError error;
    };

    void beginNext();
    void lookForMore();
    void warmUp(Trial& trial, Engine& engine);
    void drawFrame(Trial& trial, Engine& engine);
    void startMeasuring(Footage footage);
    void dropPictures();

    GpuProvider gpu_;
    ShotSource makeShot_;
    MeasurementPlan plan_;
    Times times_;
    TechniqueSearch search_;
    EnginePool engines_;
    std::optional<Trial> current_;
    bool hasMoreToTry_ = false;
    std::vector<Variant> variants_;
    std::vector<Shot> truthsShots_;
    Truth truth_;
    std::map<size_t, std::shared_ptr<const LightProbes>> probes_; ///< By the shot. No technique changes them.
    Stopwatch sinceTruth_;
    LatestTask<Measured> measuring_;
};

} // namespace shadelab
