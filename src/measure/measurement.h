#pragma once

#include "draw/overlays.h"
#include "measure/footage/error.h"
#include "measure/footage/frames.h"
#include "measure/frame_cost.h"
#include "settings/axis.h"

namespace shadelab {

struct MeasurementPlan {
    Settings settings;
    std::vector<Axis> axes;
    /// Each variant is measured against itself with these edits; with none, only its cost is.
    SettingEdits reference;
    double truthSeconds = kTruthSeconds; ///< For each subject.
    bool isMoving = false;
};

/// The edits that make a plan's reference the truth.
SettingEdits againstTruth();

/// A variant's reference, without the settings that its engine ignores, so that variants can share one.
Settings referenceFor(const Settings& variant, const MeasurementPlan& plan);

struct Variant {
    SettingEdits edits;
    Image picture; ///< In motion, the first.
    Summary cost;  ///< In milliseconds, with the maps.
    std::optional<MeasuredError> error;
    std::string label;      ///< Its edits, and any fallback that was drawn for one.
    size_t memoryBytes = 0; ///< Of its targets, maps and probes on the GPU.
    std::optional<double> bakeMs;
};

/// Draws, times and measures every combination. Variants that share a reference have it drawn once. Throws
/// InputError.
std::vector<Variant> measureVariants(OfflineRenderer& renderer, const ShotSource& makeShot,
                                     const OverlayPainter& addOverlays, const MeasurementPlan& plan);

// These are for variants that all have an error.

/// True if `a` has the smaller error, by more than the noise of either.
bool isNearer(const Variant& a, const Variant& b);
/// True if no other is both faster and nearer, by however little.
bool isEfficient(const Variant& variant, std::span<const Variant> all);
/// From the fastest.
std::vector<const Variant*> efficientOnes(std::span<const Variant> variants);
/// The nearest of those that cost no more than the budget; null if none does.
const Variant* chooseWithin(double budgetMs, std::span<const Variant> variants);
/// A sentence that ends with its flags, or else with those of the fastest.
std::string describeChoice(double budgetMs, std::span<const Variant> variants);
/// The others that fit, and that the measurement cannot tell from the choice in error. From the fastest.
std::vector<const Variant*> tiesOfChoice(double budgetMs, std::span<const Variant> variants);
/// True if the truth's noise may be all that sets their errors apart.
bool areTied(const MeasuredError& a, const MeasuredError& b);
/// A sentence that says so if the noise cannot tell the choice from a faster variant.
std::optional<std::string> describeDoubt(double budgetMs, std::span<const Variant> variants);
/// A sentence that names the nearest variant, or those that the noise cannot tell apart.
std::string describeNearest(std::span<const Variant> variants);

/// A sentence that names the fastest variant, or those that cost about the same.
std::string describeFastest(std::span<const Variant> variants);
/// A sentence that says so if the truth's time ran out.
std::optional<std::string> describeTimeUp(std::span<const Variant> variants, double seconds);
/// "the truth (direct light)", or the plan's edits.
std::string describeReference(const MeasurementPlan& plan);

} // namespace shadelab
