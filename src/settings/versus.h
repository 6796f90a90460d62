#pragma once

#include "settings/setting_text.h"

#include <array>

namespace shadelab {

enum class Layout { Wipe, SideBySide, Flip, HeatMap };

constexpr std::array<Choice, 4> kLayouts = {{
    {"wipe", "Wipe", "A to the left of a line that can be dragged, and B to its right."},
    {"side", "Side by side", "Each in half of the picture."},
    {"flip", "Flip", "B alone, and A while Space is held."},
    {"heat", "Difference", "How noticeable the difference is at each pixel, by FLIP."},
}};

/// Side A of a comparison, and how it is shown beside the picture itself, which is B.
struct Versus {
    SettingEdits edits; ///< From B's settings to A's.
    std::string image;  ///< If not empty, A is this file instead.
    Layout layout = Layout::Wipe;
    double wipe = 0.5;
    std::array<std::string, 2> labels; ///< As they were shown; empty to have them made.
};

/// What to look at in a comparison.
struct Lesson {
    std::string title;
    std::string text;
};

} // namespace shadelab
