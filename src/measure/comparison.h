#pragma once

#include "draw/overlays.h"
#include "measure/frame_cost.h"
#include "measure/reference.h"
#include "settings/versus.h"

namespace shadelab {

/// A setting's value, in a few words.
std::string describeValue(const Settings& settings, const Setting& setting);

/// "shading flat, aa off": the values that `side` has where it differs from `other`, the viewpoint apart.
std::string describeDifferences(const Settings& side, const Settings& other);

/// What the label of one side says.
struct SideFigures {
    std::string name;               ///< Its differences from the other side, or its file.
    std::optional<Summary> frameMs; ///< For one that is timed by frames.
    std::string status;             ///< For any other.
};

/// Those of A and of B, with a line for each kind of figure. B's says how their costs compare.
std::array<std::string, 2> sideLabels(const SideFigures& a, const SideFigures& b);

/// "direct light, 64 samples, 2.1 s, noise 0.0012".
std::string describeTracing(const Settings& settings, const RenderStatus& status, double milliseconds,
                            std::optional<double> noise);

/// A further line for the label of a truth.
constexpr const char* kTimeUpLabel = "\ntime is up, with noise over a fifth of the error";

/// The size at which each side is drawn.
inline ivec2 sideSize(Layout layout, ivec2 whole) {
    return layout == Layout::SideBySide ? ivec2(glm::max(whole.x / 2, 1), whole.y) : whole;
}

/// Any image as side A: 8-bit, and scaled to lie in the middle of `size`.
Image asSide(const Image& image, ivec2 size);

/// The two sides as one picture of `size`, with `versus.labels` over them.
Image composeComparison(const Image& a, const Image& b, const Versus& versus, ivec2 size);

/// Draws both sides and composes them. Fills in the labels if there are none, and the samples that an
/// open-ended truth took.
Image renderComparison(OfflineRenderer& renderer, const ShotSource& makeShot,
                       const OverlayPainter& addOverlays, const Settings& settings, Versus& versus,
                       double truthSeconds = kTruthSeconds);

/// A shell command that opens this view.
std::string commandFor(const std::string& source, const SettingEdits& edits,
                       const std::optional<Versus>& versus, std::string_view program = "shadelab");

} // namespace shadelab
