#include "analysis/measurement.h"

#include "base/error.h"
#include "base/text.h"
#include "engines/engine_support.h"
#include "image/metrics.h"

#include <algorithm>
#include <fmt/ranges.h>

namespace shadelab {

namespace {

/// A variant's reference, without the settings that its engine ignores, so that variants can share one.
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

void drawAndTime(OfflineRenderer& renderer, const ShotSource& makeShot, const MeasurementPlan& plan,
                 std::vector<Variant>& variants) {
    std::vector<Shot> frames;
    std::vector<Variant*> timedByFrames;
    for (Variant& variant : variants) {
        const Settings settings = withEdits(plan.settings, variant.edits);
        const Shot shot = makeShot(plan.reference.empty() ? settings : withoutUnusedSamples(settings));
        renderer.engineFor(shot.settings).forgetLight();
        variant.picture = asDisplayed(renderer.render(shot));
        variant.cost = summarize({renderer.last().milliseconds});
        if (isTimedByFrames(shot.settings)) {
            frames.push_back(shot);
            timedByFrames.push_back(&variant);
        }
    }
    const std::vector<Summary> costs = timeFrames(renderer, frames);
    for (size_t i = 0; i < costs.size(); ++i) {
        timedByFrames[i]->cost = costs[i];
    }
}

void measureAgainst(OfflineRenderer& renderer, const Shot& shot, std::span<Variant* const> variants,
                    double seconds) {
    std::vector<const Image*> pictures;
    for (const Variant* variant : variants) {
        pictures.push_back(&variant->picture);
    }
    const Reference reference = drawReference(renderer, shot, pictures, seconds);
    for (Variant* variant : variants) {
        if (variant->picture.size() != reference.picture().size()) {
            throw InputError("the reference has another size than the picture; leave size out of it");
        }
        const Metrics metrics = measureDifference(reference.picture(), variant->picture);
        const bool isResolved = reference.resolves(metrics.flip);
        variant->error = {metrics.flip,        metrics.rmse, reference.noise(),
                          reference.samples(), isResolved,   !isResolved && isOpenEnded(shot.settings)};
    }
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

SettingEdits againstTruth() {
    return differences({}, truthOf({}));
}

std::vector<Variant> measureVariants(OfflineRenderer& renderer, const ShotSource& makeShot,
                                     const MeasurementPlan& plan) {
    std::vector<Variant> variants;
    for (SettingEdits& edits : combinations(plan.axes)) {
        variants.push_back({std::move(edits)});
    }
    drawAndTime(renderer, makeShot, plan, variants);
    if (plan.reference.empty()) {
        return variants;
    }
    using Group = std::pair<Settings, std::vector<Variant*>>;
    std::vector<Group> groups;
    for (Variant& variant : variants) {
        const Settings reference = referenceFor(withEdits(plan.settings, variant.edits), plan);
        const auto same = std::find_if(groups.begin(), groups.end(),
                                       [&](const Group& group) { return group.first == reference; });
        (same == groups.end() ? groups.emplace_back(Group{reference, {}}) : *same).second.push_back(&variant);
    }
    for (const Group& group : groups) {
        measureAgainst(renderer, makeShot(group.first), group.second, plan.truthSeconds);
    }
    return variants;
}

bool isNearer(const Variant& a, const Variant& b) {
    return b.error->flip - a.error->flip > glm::max(a.error->noise.value_or(0), b.error->noise.value_or(0));
}

bool isEfficient(const Variant& variant, std::span<const Variant> all) {
    return std::none_of(all.begin(), all.end(), [&](const Variant& other) {
        return other.cost.median < variant.cost.median && isNearer(other, variant);
    });
}

std::string describeNearest(std::span<const Variant> variants) {
    const Variant& best =
        *std::min_element(variants.begin(), variants.end(),
                          [](const Variant& a, const Variant& b) { return a.error->flip < b.error->flip; });
    const std::vector<std::string> names =
        namesOf(variants, [&](const Variant& other) { return !isNearer(best, other); });
    return names.size() == 1 ? fmt::format("Nearest: {}.", names.front())
                             : fmt::format("No winner in error, as these differ by less than the noise: {}.",
                                           fmt::join(names, "; "));
}

std::string describeFastest(std::span<const Variant> variants) {
    const Variant& best =
        *std::min_element(variants.begin(), variants.end(),
                          [](const Variant& a, const Variant& b) { return a.cost.median < b.cost.median; });
    const std::vector<std::string> names =
        namesOf(variants, [&](const Variant& other) { return areAboutTheSame(best.cost, other.cost); });
    return names.size() == 1
               ? fmt::format("Fastest: {}.", names.front())
               : fmt::format("No winner in cost, as these are about the same: {}.", fmt::join(names, "; "));
}

std::optional<std::string> describeTimeUp(std::span<const Variant> variants, double seconds) {
    const auto count = std::count_if(variants.begin(), variants.end(), [](const Variant& variant) {
        return variant.error && variant.error->isTimeUp;
    });
    if (count == 0) {
        return std::nullopt;
    }
    return fmt::format("the truth's time of {:g} s was up, with its noise still over a fifth of {}", seconds,
                       variants.size() == 1 ? "the error" : counted(count, "error"));
}

std::string describeReference(const MeasurementPlan& plan) {
    const Settings reference = withEdits(plan.settings, plan.reference);
    if (!engineOf(reference).isTruth) {
        return describeEdits(plan.reference);
    }
    const bool varies =
        std::any_of(plan.axes.begin(), plan.axes.end(), [](const Axis& axis) { return axis.key == "truth"; });
    return varies ? "the truth"
                  : fmt::format("the truth ({})", toLower(currentChoice(reference, "truth").label));
}

} // namespace shadelab
