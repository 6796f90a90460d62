#pragma once

#include "draw/overlays.h"
#include "measure/frame_cost.h"
#include "measure/reference.h"
#include "settings/axis.h"

namespace shadelab {

struct MeasurementPlan {
    Settings settings;
    std::vector<Axis> axes;
    /// Each variant is measured against itself with these edits; with none, only its cost is.
    SettingEdits reference;
    double truthSeconds = kTruthSeconds; ///< For each subject.
};

/// The edits that make a plan's reference the truth.
SettingEdits againstTruth();

/// A variant's reference, without the settings that its engine ignores, so that variants can share one.
Settings referenceFor(const Settings& variant, const MeasurementPlan& plan);

struct MeasuredError {
    double flip = 0;
    double rmse = 0;
    std::optional<double> noise; ///< The reference's.
    int samples = 0;             ///< The reference's.
    bool isResolved = true;      ///< The noise is no more than a fifth of `flip`.
    bool isTimeUp = false;       ///< It is not, because the truth's time ran out.
};

MeasuredError errorOf(const Image& picture, const Reference& reference, const Settings& ofReference);

struct Variant {
    SettingEdits edits;
    Image picture;
    Summary cost; ///< In milliseconds, with the maps.
    std::optional<MeasuredError> error;
    std::string label; ///< Its edits, and any fallback that was drawn for one.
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
