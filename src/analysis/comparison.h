#pragma once

#include "analysis/offline_renderer.h"
#include "settings/versus.h"

namespace shadelab {

/// To three figures: "2.31", "140".
std::string formatMilliseconds(double milliseconds);
/// "2.31 ms", "140 ms", "12.5 s".
std::string formatDuration(double milliseconds);

/// "shading flat, aa off": the values that `side` has where it differs from `other`, the viewpoint apart.
std::string describeDifferences(const Settings& side, const Settings& other);

/// The size at which each side is drawn.
inline ivec2 sideSize(Layout layout, ivec2 whole) {
    return layout == Layout::SideBySide ? ivec2(glm::max(whole.x / 2, 1), whole.y) : whole;
}

/// Any image as side A: 8-bit, and scaled to lie in the middle of `size`.
Image asSide(const Image& image, ivec2 size);

/// The two sides as one picture of `size`, with `versus.labels` over them.
Image composeComparison(const Image& a, const Image& b, const Versus& versus, ivec2 size);

/// Draws both sides and composes them. Fills in the labels if there are none.
Image renderComparison(OfflineRenderer& renderer, const std::function<Shot(const Settings&)>& makeShot,
                       const Settings& settings, Versus& versus);

/// A shell command that opens this view.
std::string commandFor(const std::string& source, const SettingEdits& edits,
                       const std::optional<Versus>& versus);

} // namespace shadelab
