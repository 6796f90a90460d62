#include "measure/measurement.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/text.h"
#include "engines/engine_support.h"
#include "image/metrics.h"
#include "measure/fallbacks.h"

#include <fmt/ranges.h>

namespace shadelab {

namespace {

/// A variant while it is measured.
struct Trial {
    Variant* variant;
    JudgedFrames frames;
    Footage footage;
};

struct ReferenceGroup {
    std::vector<Settings> references; ///< For each frame.
    std::vector<Trial*> trials;
};

std::vector<ReferenceGroup> groupByReference(std::vector<Trial>& trials, const MeasurementPlan& plan) {
    std::vector<ReferenceGroup> groups;
    for (Trial& trial : plan.reference.empty() ? std::span<Trial>() : std::span(trials)) {
        const std::vector<Settings> references = mapToVector(
            trial.frames.settings(), [&](const Settings& frame) { return referenceFor(frame, plan); });
        ReferenceGroup* same = findBy(groups, &ReferenceGroup::references, references);
        (same != nullptr ? *same : groups.emplace_back(ReferenceGroup{references, {}}))
            .trials.push_back(&trial);
    }
    return groups;
}

/// Shares a job's progress among its steps, by the seconds that each is expected to take.
class Schedule {
public:
    Schedule(Progress& progress, double seconds) : progress_(progress), total_(seconds) {}

    void begin(const char* stage, double seconds) {
        progress_.beginStep(stage, done_ / total_, (done_ + seconds) / total_);
        done_ += seconds;
    }

    Progress& progress() { return progress_; }

private:
    Progress& progress_;
    double total_;
    double done_ = 0;
};

/// For OpenGL, most of it is compiling.
double secondsToDraw(const Settings& settings, const MeasurementPlan& plan) {
    return isOpenEnded(settings)       ? plan.truthSeconds
           : isTimedByFrames(settings) ? 0.5 * glm::max(settings.engine.frames, 1)
                                       : 8;
}

double secondsToTime(const Settings& settings) {
    return isTimedByFrames(settings) ? 1 : 0;
}

/// Fills the trial's footage, and returns the shots that it is made of, with their probes.
std::vector<Shot> drawFootage(OfflineRenderer& renderer, const ShotSource& makeShot, Trial& trial,
                              Progress& progress) {
    std::vector<Shot> shots = trial.frames.shots(makeShot);
    const Settings& settings = shots.front().settings;
    Engine& engine = renderer.engineFor(settings);
    const bool usesOpenGl = engineOf(settings).usesOpenGl;
    engine.releaseGpuMemory();
    std::vector<double> times;
    for (size_t i = 0; i < shots.size(); ++i) {
        if (usesOpenGl) {
            shots[i].probes = i % 2 == 1 ? shots[i - 1].probes : engine.probesFor(shots[i], progress);
        }
        if (i == 0 && usesOpenGl && accumulates(settings)) {
            Progress unwatched;
            engine.start(shots[i], {}, unwatched)->advance(unwatched); // It compiles.
        }
        engine.forgetLight();
        trial.footage.push_back(asDisplayed(renderer.render(shots[i])));
        times.push_back(renderer.last().milliseconds);
    }
    trial.variant->cost = summarize(times);
    trial.variant->bakeMs = renderer.last().status.counts.bakeMs;
    trial.variant->memoryBytes = engine.releaseGpuMemory();
    return shots;
}

/// Of a variant that was timed at several places.
Summary costAlong(std::span<const Summary> costs) {
    Summary all = summarize(mapToVector(costs, &Summary::median));
    all.p5 = minBy(costs, std::mem_fn(&Summary::p5)).p5;
    all.p95 = minBy(costs, [](const Summary& cost) { return -cost.p95; }).p95;
    return all;
}

void drawAndTime(OfflineRenderer& renderer, const ShotSource& makeShot, const MeasurementPlan& plan,
                 std::vector<Trial>& trials, Schedule& schedule) {
    std::vector<Shot> frames;
    double timingSeconds = 0;
    std::vector<Variant*> timedByFrames;
    for (Trial& trial : trials) {
        const Settings& settings = trial.frames.settings().front();
        schedule.begin("Drawing", secondsToDraw(settings, plan));
        timingSeconds += secondsToTime(settings);
        const std::vector<Shot> shots = drawFootage(renderer, makeShot, trial, schedule.progress());
        // A long accumulation is the sum of many frames already.
        if (isTimedByFrames(shots.front().settings) &&
            !(accumulates(settings) && trial.variant->cost.median > 2000)) {
            for (size_t i = 0; i < shots.size(); i += 2) {
                frames.push_back(shots[i]);
            }
            timedByFrames.push_back(trial.variant);
        }
    }
    schedule.begin("Timing", timingSeconds);
    const std::vector<Summary> costs = timeFrames(renderer, frames);
    for (size_t i = 0; i < timedByFrames.size(); ++i) {
        const size_t places = costs.size() / timedByFrames.size();
        timedByFrames[i]->cost = costAlong(std::span(costs).subspan(i * places, places));
    }
}

void measureAgainst(OfflineRenderer& renderer, const ShotSource& makeShot, const ReferenceGroup& group,
                    double seconds) {
    const std::vector<Shot> shots = mapToVector(group.references, makeShot);
    const auto footage = mapToVector(group.trials, [](const Trial* trial) { return &trial->footage; });
    const std::vector<Reference> references = drawReferences(renderer, shots, footage, seconds);
    for (Trial* trial : group.trials) {
        trial->variant->error = errorOf(trial->footage, references, shots.front().settings);
    }
}

const Variant& fastestOf(std::span<const Variant> variants) {
    return minBy(variants, [](const Variant& variant) { return variant.cost.median; });
}

/// The variants that `holds` is true of.
std::vector<std::string> namesOf(std::span<const Variant> variants,
                                 const std::function<bool(const Variant&)>& holds) {
    std::vector<std::string> names;
    for (const Variant& variant : variants) {
        if (holds(variant)) {
            names.push_back(describeEdits(variant.edits));
        }
    }
    return names;
}

} // namespace

Settings referenceFor(const Settings& variant, const MeasurementPlan& plan) {
    Settings reference = withEdits(variant, plan.reference);
    if (engineOf(reference).isTruth) {
        // Samples and seeds that vary are those of the variants. The noise needs a sample for each half.
        const EngineSettings own = withEdits(withoutOwnSamples(plan.settings), plan.reference).engine;
        reference.engine.samples = own.samples == 1 ? 2 : own.samples;
        reference.engine.seed = own.seed;
        return truthOf(reference);
    }
    const Settings base = withEdits(plan.settings, plan.reference);
    for (const SettingEdit& edit : differences(reference, base)) {
        if (!isHonoured(findSetting(edit.key), reference)) {
            applyEdit(reference, edit);
        }
    }
    return reference;
}

SettingEdits againstTruth() {
    return differences({}, truthOf({}));
}

std::vector<Variant> measureVariants(OfflineRenderer& renderer, const ShotSource& makeShot,
                                     const OverlayPainter& addOverlays, const MeasurementPlan& plan) {
    std::vector<Variant> variants;
    for (SettingEdits& edits : combinations(plan.axes)) {
        variants.push_back({std::move(edits)});
    }
    const ShotSource shotToMeasure = [&](const Settings& settings) {
        return makeShot(plan.reference.empty() ? settings : withoutUnusedSamples(settings));
    };
    std::vector<Trial> trials;
    double seconds = 0;
    for (Variant& variant : variants) {
        const Settings settings = withEdits(plan.settings, variant.edits);
        JudgedFrames frames(shotToMeasure, settings, plan.isMoving);
        trials.push_back({&variant, std::move(frames), {}});
        seconds += secondsToDraw(settings, plan) + secondsToTime(settings);
    }
    const std::vector<ReferenceGroup> groups = groupByReference(trials, plan);
    for (const ReferenceGroup& group : groups) {
        seconds += secondsToDraw(group.references.front(), plan);
    }
    const auto work = [&](Progress& progress) {
        Schedule schedule(progress, seconds);
        drawAndTime(renderer, shotToMeasure, plan, trials, schedule);
        for (const ReferenceGroup& group : groups) {
            schedule.begin("Drawing the reference", secondsToDraw(group.references.front(), plan));
            measureAgainst(renderer, makeShot, group, plan.truthSeconds);
        }
    };
    renderer.supervise(work, true);
    for (Trial& trial : trials) {
        const Settings& settings = trial.frames.settings().front();
        trial.variant->picture = addOverlays(std::move(trial.footage.front()), settings);
        trial.variant->label = describeAsDrawn(trial.variant->edits, shotToMeasure(settings));
    }
    return variants;
}

bool isNearer(const Variant& a, const Variant& b) {
    return b.error->flip - a.error->flip > glm::max(a.error->noise.value_or(0), b.error->noise.value_or(0));
}

bool isEfficient(const Variant& variant, std::span<const Variant> all) {
    return noneOf(all, [&](const Variant& other) {
        return other.cost.median < variant.cost.median && other.error->flip < variant.error->flip;
    });
}

std::vector<const Variant*> efficientOnes(std::span<const Variant> variants) {
    std::vector<const Variant*> efficient;
    for (const Variant& variant : variants) {
        if (isEfficient(variant, variants)) {
            efficient.push_back(&variant);
        }
    }
    std::sort(efficient.begin(), efficient.end(),
              [](const Variant* a, const Variant* b) { return a->cost.median < b->cost.median; });
    return efficient;
}

const Variant* chooseWithin(double budgetMs, std::span<const Variant> variants) {
    const Variant* choice = nullptr;
    for (const Variant& variant : variants) {
        if (variant.cost.median <= budgetMs &&
            (choice == nullptr || std::pair(variant.error->flip, variant.cost.median) <
                                      std::pair(choice->error->flip, choice->cost.median))) {
            choice = &variant;
        }
    }
    return choice;
}

std::string describeChoice(double budgetMs, std::span<const Variant> variants) {
    const auto flagsOf = [](const Variant& variant) {
        return variant.edits.empty() ? "the settings as given" : formatFlags(variant.edits);
    };
    if (const Variant* choice = chooseWithin(budgetMs, variants)) {
        return fmt::format("Nearest within {:g} ms, at {} and FLIP {:.4f}: {}", budgetMs,
                           formatDuration(choice->cost.median), choice->error->flip, flagsOf(*choice));
    }
    const Variant& fastest = fastestOf(variants);
    return fmt::format("None fits in {:g} ms. The fastest takes {}: {}", budgetMs,
                       formatDuration(fastest.cost.median), flagsOf(fastest));
}

// Both are measured against the same noise, which shifts their errors alike. So a difference of less than the
// noise still counts, if it is not tiny and half of the samples show it too.
bool areTied(const MeasuredError& a, const MeasuredError& b) {
    const double difference = b.flip - a.flip;
    if (std::abs(difference) <= 0.01 * glm::min(a.flip, b.flip)) {
        return true;
    }
    const bool holdsAtHalf =
        a.flipOfHalf && b.flipOfHalf && (*b.flipOfHalf - *a.flipOfHalf) / difference > 0.5;
    return !holdsAtHalf && std::abs(difference) <= glm::max(a.noise.value_or(0), b.noise.value_or(0));
}

std::vector<const Variant*> tiesOfChoice(double budgetMs, std::span<const Variant> variants) {
    const Variant* choice = chooseWithin(budgetMs, variants);
    std::vector<const Variant*> ties;
    for (const Variant& other : choice != nullptr ? variants : std::span<const Variant>()) {
        if (&other != choice && other.cost.median <= budgetMs && areTied(*choice->error, *other.error)) {
            ties.push_back(&other);
        }
    }
    std::sort(ties.begin(), ties.end(),
              [](const Variant* a, const Variant* b) { return a->cost.median < b->cost.median; });
    return ties;
}

std::optional<std::string> describeDoubt(double budgetMs, std::span<const Variant> variants) {
    const Variant* choice = chooseWithin(budgetMs, variants);
    const auto ties = countIf(tiesOfChoice(budgetMs, variants),
                              [&](const Variant* other) { return other->cost.median < choice->cost.median; });
    if (ties == 0) {
        return std::nullopt;
    }
    return fmt::format("Within the truth's noise of {:.4f}, it is no nearer than {}.",
                       choice->error->noise.value_or(0), counted(ties, "faster variant"));
}

std::string describeNearest(std::span<const Variant> variants) {
    const Variant& best = minBy(variants, [](const Variant& variant) { return variant.error->flip; });
    const std::vector<std::string> names =
        namesOf(variants, [&](const Variant& other) { return !isNearer(best, other); });
    return names.size() == 1 ? fmt::format("Nearest: {}.", names.front())
                             : fmt::format("No winner in error, as these differ by less than the noise: {}.",
                                           fmt::join(names, "; "));
}

std::string describeFastest(std::span<const Variant> variants) {
    const Variant& best = fastestOf(variants);
    const std::vector<std::string> names =
        namesOf(variants, [&](const Variant& other) { return areAboutTheSame(best.cost, other.cost); });
    return names.size() == 1
               ? fmt::format("Fastest: {}.", names.front())
               : fmt::format("No winner in cost, as these are about the same: {}.", fmt::join(names, "; "));
}

std::optional<std::string> describeTimeUp(std::span<const Variant> variants, double seconds) {
    const auto count =
        countIf(variants, [](const Variant& variant) { return variant.error && variant.error->isTimeUp; });
    if (count == 0) {
        return std::nullopt;
    }
    return fmt::format("the truth's time of {:g} s was up, with its noise still over a fifth of the error{}",
                       seconds, variants.size() == 1 ? "" : " of " + counted(count, "variant"));
}

std::string describeReference(const MeasurementPlan& plan) {
    const Settings reference = withEdits(plan.settings, plan.reference);
    if (!engineOf(reference).isTruth) {
        return describeEdits(plan.reference);
    }
    return findBy(plan.axes, &Axis::key, "truth") != nullptr
               ? "the truth"
               : fmt::format("the truth ({})", toLower(currentChoice(reference, "truth").label));
}

} // namespace shadelab
