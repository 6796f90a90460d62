#pragma once

#include "measure/measurement.h"

namespace shadelab {

/// One technique of a chosen variant, and that variant without it.
struct Ablation {
    /// Two measured variants that differ only in the technique.
    struct Pair {
        size_t with = 0;
        size_t without = 0;
        size_t otherChanges = 0; ///< By how many settings the first differs from the chosen variant.
    };

    SettingEdit technique;
    SettingEdit without;
    SettingEdits edits;       ///< Of the whole variant without it.
    std::optional<Pair> pair; ///< The one that is most like the chosen variant.
    /// The chosen variant's costs with it and without, if they were timed again in turns.
    std::optional<std::array<Summary, 2>> costs;
};

/// Looks for the nearest picture within a budget, by changing one technique at a time in the efficient
/// variants.
class TechniqueSearch {
public:
    /// The variants are edits of `given`.
    TechniqueSearch(Settings given, const Scene& scene, double budgetMs);

    double budgetMs() const { return budgetMs_; }
    void setBudget(double milliseconds) { budgetMs_ = milliseconds; }

    /// The variant to measure after these; absent once no other is worth it. None is offered that is expected
    /// to cost over `mostMs`.
    std::optional<SettingEdits> next(std::span<const Variant> measured, double mostMs) const;

    /// For the variant that fits best so far; empty if none fits.
    std::vector<Ablation> ablations(std::span<const Variant> measured) const;
    /// Of those that are still to be measured, the one about which least is known.
    std::optional<SettingEdits> nextAblation(std::span<const Variant> measured) const;

private:
    /// Those of its changes that can show in this scene, with the values that were tried least first.
    std::vector<Settings> neighboursOf(const Settings& settings, std::span<const Variant> measured) const;
    bool isWorthTrying(const Settings& settings, const Variant& parent, double mostMs) const;
    std::optional<Ablation::Pair> nearestPair(const Ablation& ablation, const Settings& chosen,
                                              std::span<const Variant> measured) const;
    Settings withEach(Settings settings, bool isCostliest) const;
    /// Those that can show in this scene.
    std::vector<std::string> valuesOf(const Axis& axis) const;
    bool matters(const Axis& axis, const Settings& settings) const;

    Settings given_;
    SceneSummary scene_;
    double budgetMs_;
};

} // namespace shadelab
