#pragma once

#include "measure/choice/search.h"

namespace shadelab {

/// What one technique of the choice is worth: the choice, held against itself without that technique.
struct Purchase {
    SettingEdit technique;
    SettingEdit without;
    double milliseconds = 0; ///< That it adds.
    double flip = 0;         ///< That it takes away.
    std::optional<double> flicker;
    bool isTied = false; ///< Its change of the error may be the noise's doing.
    bool costsTheSame = false;
    bool isOfChoice = true; ///< False if its error was measured with other techniques than the choice's.
};

/// All that a measurement within a budget has found.
struct Advice {
    double budgetMs = 0;
    std::vector<Variant> variants;
    std::vector<Ablation> ablations; ///< Only a search has these,
    Image truth;                     ///< and this.
    bool isSoftware = false;         ///< The driver draws on the CPU.
    bool isUnfinished = false;       ///< The search's time ran out.

    /// Null if none fits.
    const Variant* choice() const { return chooseWithin(budgetMs, variants); }
    /// Those that were measured, with the one that bought most first.
    std::vector<Purchase> purchases() const;
};

/// A search times each variant by itself, and a machine's speed drifts by more than many techniques cost. So
/// this times the choice and its ablations again, in turns. Throws InputError.
void timeAblations(Advice& advice, OfflineRenderer& renderer, const ShotSource& makeShot,
                   const MeasurementPlan& plan);

constexpr std::string_view kSoftwareCaveat =
    "These costs are those of a software driver, and will not carry over to a GPU: there the techniques rank "
    "differently. The errors, the flicker and the memory do carry over. Measure again on the machine that "
    "you ship for.";

/// "48.2 MB".
std::string formatMegabytes(size_t bytes);
/// "48.2 MB of targets and maps, and a bake of 6.9 s".
std::string describeUpkeep(const Variant& variant);
/// For each technique of the choice a line such as "bounce probes, against off: 0.2130 less FLIP, for 61.0 ms
/// more.", and a last one for any that were not measured.
std::vector<std::string> describePurchases(const Advice& advice);
/// A sentence on the variants that are as near as the choice; absent if there is no choice.
std::optional<std::string> describeTies(const Advice& advice);
/// A sentence on the variant that fits and flickers least; absent unless that is clearly less than the choice
/// does.
std::optional<std::string> describeSteadiest(const Advice& advice);

} // namespace shadelab
