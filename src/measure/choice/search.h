#pragma once

#include "measure/measurement.h"

namespace shadelab {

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

private:
    /// Those of its changes that can show in this scene.
    std::vector<Settings> neighboursOf(const Settings& settings) const;
    Settings withEach(Settings settings, bool isCostliest) const;
    bool matters(const Axis& axis, const Settings& settings) const;

    Settings given_;
    SceneSummary scene_;
    double budgetMs_;
};

} // namespace shadelab
