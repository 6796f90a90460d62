#pragma once

#include "viewer/platform/dear_imgui.h"
#include "viewer/platform/letter_set.h"

namespace shadelab::theme {

constexpr ImU32 kPanel = IM_COL32(27, 29, 34, 255);
constexpr ImU32 kCard = IM_COL32(35, 38, 45, 255);
constexpr ImU32 kControl = IM_COL32(47, 51, 60, 255);
constexpr ImU32 kControlHovered = IM_COL32(62, 67, 79, 255);
constexpr ImU32 kLine = IM_COL32(56, 60, 70, 255);
constexpr ImU32 kText = IM_COL32(228, 230, 235, 255);
constexpr ImU32 kDimText = IM_COL32(152, 158, 171, 255);
constexpr ImU32 kAccent = IM_COL32(245, 176, 65, 255);
constexpr ImU32 kOnAccent = IM_COL32(30, 24, 12, 255);
constexpr ImU32 kSecondAccent = IM_COL32(96, 180, 255, 255);
constexpr ImU32 kError = IM_COL32(255, 118, 108, 255);
constexpr ImU32 kSuccess = IM_COL32(120, 220, 140, 255);
constexpr ImU32 kShade = IM_COL32(14, 15, 18, 205);

/// In the order in which apply() loads them.
enum class Font { Regular, Strong, Title };

/// Loads the fonts and sets the style, for `scale` pixels to the point.
void apply(float scale, const LetterSet& letters);

/// A length that follows the size of the text.
inline float em(float count) {
    return count * imgui::fontSize(0);
}

} // namespace shadelab::theme
