#include "measure/choice/advice.h"

#include "base/algorithm.h"
#include "base/text.h"
#include "measure/choice/cost_plot.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

std::string describePurchase(const Purchase& purchase) {
    const auto change = [](double saved, std::string_view what) {
        return std::abs(saved) < 5e-5
                   ? fmt::format("the same {}", what)
                   : fmt::format("{:.4f} {} {}", std::abs(saved), saved < 0 ? "more" : "less", what);
    };
    return fmt::format("{} {}, against {}: {}{}, for {}.{}", purchase.technique.key,
                       purchase.technique.values.back(), purchase.without.values.back(),
                       purchase.isTied ? "no clear change of FLIP" : change(purchase.flip, "FLIP"),
                       purchase.flicker ? " and " + change(*purchase.flicker, "flicker") : "",
                       purchase.costsTheSame ? "about the same cost"
                                             : formatDuration(std::abs(purchase.milliseconds)) +
                                                   (purchase.milliseconds < 0 ? " less" : " more"),
                       purchase.isOfChoice ? "" : " Its error was measured in another variant.");
}

} // namespace

std::vector<Purchase> Advice::purchases() const {
    std::vector<Purchase> all;
    for (const Ablation& ablation : ablations) {
        if (!ablation.pair) {
            continue;
        }
        const Variant& with = variants[ablation.pair->with];
        const Variant& without = variants[ablation.pair->without];
        const auto [cost, costWithout] = ablation.costs.value_or(std::array{with.cost, without.cost});
        const std::optional<double> flicker = with.error->flicker;
        all.push_back({.technique = ablation.technique,
                       .without = ablation.without,
                       .milliseconds = cost.median - costWithout.median,
                       .flip = without.error->flip - with.error->flip,
                       .flicker = flicker ? std::optional(*without.error->flicker - *flicker) : std::nullopt,
                       .isTied = areTied(*with.error, *without.error),
                       .costsTheSame = areAboutTheSame(cost, costWithout),
                       .isOfChoice = ablation.pair->otherChanges == 0});
    }
    std::stable_sort(all.begin(), all.end(),
                     [](const Purchase& a, const Purchase& b) { return a.flip > b.flip; });
    return all;
}

void timeAblations(Advice& advice, OfflineRenderer& renderer, const ShotSource& makeShot,
                   const MeasurementPlan& plan) {
    constexpr double kSlowestMs = 1000;
    if (advice.ablations.empty() || advice.choice()->cost.median > kSlowestMs) {
        return;
    }
    const auto shotWith = [&](const SettingEdits& edits) {
        const Settings settings = withoutUnusedSamples(withEdits(plan.settings, edits));
        return makeShot(JudgedFrames(makeShot, settings, plan.isMoving).settings().front());
    };
    std::vector<Shot> shots = {shotWith(advice.choice()->edits)};
    for (const Ablation& ablation : advice.ablations) {
        shots.push_back(shotWith(ablation.edits));
    }
    const std::vector<Summary> costs = timeFrames(renderer, shots);
    for (size_t i = 0; i < advice.ablations.size(); ++i) {
        advice.ablations[i].costs = {costs.front(), costs[i + 1]};
    }
}

std::string formatMegabytes(size_t bytes) {
    return fmt::format("{:.1f} MB", static_cast<double>(bytes) / 1e6);
}

std::string describeUpkeep(const Variant& variant) {
    return fmt::format("{} of targets and maps, and {}", formatMegabytes(variant.memoryBytes),
                       variant.bakeMs ? "a bake of " + formatDuration(*variant.bakeMs) : "no bake");
}

std::vector<std::string> describePurchases(const Advice& advice) {
    std::vector<std::string> lines = mapToVector(advice.purchases(), describePurchase);
    SettingEdits unmeasured;
    for (const Ablation& ablation : advice.ablations) {
        if (!ablation.pair) {
            unmeasured.push_back(ablation.technique);
        }
    }
    if (!unmeasured.empty()) {
        lines.push_back(fmt::format("Not measured, as the time ran out: {}.", describeEdits(unmeasured)));
    }
    return lines;
}

std::optional<std::string> describeTies(const Advice& advice) {
    if (advice.choice() == nullptr) {
        return std::nullopt;
    }
    const std::vector<const Variant*> ties = tiesOfChoice(advice.budgetMs, advice.variants);
    if (ties.empty()) {
        return "No other variant that fits ties with it.";
    }
    return fmt::format(
        "It ties in error with {}. {} takes {}: {}", counted(ties.size(), "other variant"),
        ties.size() == 1 ? "That" : "The fastest of them", formatDuration(ties.front()->cost.median),
        ties.front()->edits.empty() ? "the settings as given" : formatFlags(ties.front()->edits));
}

std::optional<std::string> describeSteadiest(const Advice& advice) {
    const Variant* choice = advice.choice();
    if (choice == nullptr || !choice->error->flicker) {
        return std::nullopt;
    }
    const Variant& steadiest = minBy(advice.variants, [&](const Variant& variant) {
        return std::pair(variant.cost.median > advice.budgetMs, *variant.error->flicker);
    });
    if (*steadiest.error->flicker >= 0.8 * *choice->error->flicker) {
        return std::nullopt;
    }
    return fmt::format("Steadiest within the budget, with a flicker of {:.4f} against the choice's {:.4f}, "
                       "and FLIP {:.4f}: {}",
                       *steadiest.error->flicker, *choice->error->flicker, steadiest.error->flip,
                       steadiest.edits.empty() ? "the settings as given" : formatFlags(steadiest.edits));
}

} // namespace shadelab
