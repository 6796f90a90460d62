#pragma once

#include "settings/versus.h"

namespace shadelab {

enum class LessonTool { None, Plot, Magnifier, Lobes };

constexpr std::array<std::string_view, 4> kLessonTools = {"none", "plot", "magnifier", "lobes"};

/// Something that a lesson's text suggests, as a button.
struct Suggestion {
    std::string label;
    SettingEdits edits;
    Side side = Side::Auto;
    LessonTool tool = LessonTool::None;
    std::optional<dvec3> probe; ///< A point of the scene, whose pixel is explained.

    bool operator==(const Suggestion&) const = default;
};

/// What to look at in a scene, and its place in a course.
struct Lesson {
    std::string title;
    std::string text; ///< Its line ends count as spaces.
    std::string chapter;
    double order = 0;
    std::vector<Suggestion> suggestions;
    bool isExercise = false; ///< Side B's shader is a starter, and is to be made to draw what side A does.

    bool operator==(const Lesson&) const = default;
};

} // namespace shadelab
