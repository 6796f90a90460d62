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

    bool operator==(const Versus&) const = default;
};

/// Where a change goes while there are two sides. `Auto` sends a technique to B, and anything else to both
/// unless they differ in it already.
enum class Side { Auto, A, B, Both };

constexpr std::array<Choice, 4> kSides = {{
    {"auto", "Auto",
     "A technique goes to B. The subject changes on both sides, unless they differ in it already."},
    {"a", "A", "The panel shows side A, and changes only that."},
    {"b", "B", "Every change goes to B alone, so lighting models or materials can be compared too."},
    {"both", "Both", "Every change goes to both sides."},
}};

} // namespace shadelab
