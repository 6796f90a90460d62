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

struct ReferenceGroup {
    Settings reference;
    std::vector<Variant*> variants;
};

std::vector<ReferenceGroup> groupByReference(std::vector<Variant>& variants, const MeasurementPlan& plan) {
    std::vector<ReferenceGroup> groups;
    for (Variant& variant : plan.reference.empty() ? std::span<Variant>() : std::span(variants)) {
        const Settings reference = referenceFor(withEdits(plan.settings, variant.edits), plan);
        ReferenceGroup* same = findBy(groups, &ReferenceGroup::reference, reference);
        (same != nullptr ? *same : groups.emplace_back(ReferenceGroup{reference, {}}))
            .variants.push_back(&variant);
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

/// The shot that a variant is drawn from.
Shot shotToMeasure(const ShotSource& makeShot, const MeasurementPlan& plan, const Settings& settings) {
    return makeShot(plan.reference.empty() ? settings : withoutUnusedSamples(settings));
}

void drawAndTime(OfflineRenderer& renderer, const ShotSource& makeShot, const MeasurementPlan& plan,
                 std::vector<Variant>& variants, Schedule& schedule) {
    std::vector<Shot> frames;
    double timingSeconds = 0;
    std::vector<Variant*> timedByFrames;
    for (Variant& variant : variants) {
        const Settings settings = withEdits(plan.settings, variant.edits);
        schedule.begin("Drawing", secondsToDraw(settings, plan));
        timingSeconds += secondsToTime(settings);
        const Shot shot = shotToMeasure(makeShot, plan, settings);
        if (accumulates(settings) && engineOf(settings).usesOpenGl) {
            Progress unwatched;
            renderer.engineFor(settings).start(shot, {}, unwatched)->advance(unwatched); // It compiles.
        }
        renderer.engineFor(shot.settings).forgetLight();
        variant.picture = asDisplayed(renderer.render(shot));
        variant.cost = summarize({renderer.last().milliseconds});
        // A long accumulation is the sum of many frames already.
        if (isTimedByFrames(shot.settings) && !(accumulates(settings) && variant.cost.median > 2000)) {
            frames.push_back(shot);
            timedByFrames.push_back(&variant);
        }
    }
    schedule.begin("Timing", timingSeconds);
    const std::vector<Summary> costs = timeFrames(renderer, frames);
    for (size_t i = 0; i < costs.size(); ++i) {
        timedByFrames[i]->cost = costs[i];
    }
}

void measureAgainst(OfflineRenderer& renderer, const Shot& shot, std::span<Variant* const> variants,
                    double seconds) {
    const auto pictures = mapToVector(variants, [](const Variant* variant) { return &variant->picture; });
    const Reference reference = drawReference(renderer, shot, pictures, seconds);
    for (Variant* variant : variants) {
        if (variant->picture.size() != reference.picture().size()) {
            throw InputError("the reference has another size than the picture; leave size out of it");
        }
        variant->error = errorOf(variant->picture, reference, shot.settings);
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

MeasuredError errorOf(const Image& picture, const Reference& reference, const Settings& ofReference) {
    const Metrics metrics = measureDifference(reference.picture(), picture);
    const bool isResolved = reference.resolves(metrics.flip);
    return {metrics.flip,        metrics.rmse, reference.noise(),
            reference.samples(), isResolved,   !isResolved && isOpenEnded(ofReference)};
}

std::vector<Variant> measureVariants(OfflineRenderer& renderer, const ShotSource& makeShot,
                                     const OverlayPainter& addOverlays, const MeasurementPlan& plan) {
    std::vector<Variant> variants;
    for (SettingEdits& edits : combinations(plan.axes)) {
        variants.push_back({std::move(edits)});
    }
    const std::vector<ReferenceGroup> groups = groupByReference(variants, plan);
    double seconds = 0;
    for (const Variant& variant : variants) {
        const Settings settings = withEdits(plan.settings, variant.edits);
        seconds += secondsToDraw(settings, plan) + secondsToTime(settings);
    }
    for (const ReferenceGroup& group : groups) {
        seconds += secondsToDraw(group.reference, plan);
    }
    const auto work = [&](Progress& progress) {
        Schedule schedule(progress, seconds);
        drawAndTime(renderer, makeShot, plan, variants, schedule);
        for (const ReferenceGroup& group : groups) {
            schedule.begin("Drawing the reference", secondsToDraw(group.reference, plan));
            measureAgainst(renderer, makeShot(group.reference), group.variants, plan.truthSeconds);
        }
    };
    renderer.supervise(work, true);
    for (Variant& variant : variants) {
        const Settings settings = withEdits(plan.settings, variant.edits);
        variant.picture = addOverlays(std::move(variant.picture), settings);
        variant.label = describeAsDrawn(variant.edits, shotToMeasure(makeShot, plan, settings));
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

std::optional<std::string> describeDoubt(double budgetMs, std::span<const Variant> variants) {
    const Variant* choice = chooseWithin(budgetMs, variants);
    const auto ties = countIf(variants, [&](const Variant& other) {
        return choice != nullptr && other.cost.median < choice->cost.median && !isNearer(*choice, other);
    });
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
