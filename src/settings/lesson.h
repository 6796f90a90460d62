#pragma once

#include "base/text.h"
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

/// Some lines of a shader. They are found by their text, so that they follow its edits.
struct CodeQuote {
    std::string
        file; ///< One of shadelab's shaders. When empty, it is the shader or the .brdf file of side B.
    std::string from; ///< A part of the first line.
    int lines = 1;

    bool operator==(const CodeQuote&) const = default;
};

/// What to look at in a scene, and its place in a course.
struct Lesson {
    std::string title;
    std::string text; ///< An empty line ends a paragraph, and other line ends count as spaces.
    std::string chapter;
    double order = 0;
    std::vector<Suggestion> suggestions;
    bool isExercise = false; ///< Side B's shader is a starter, and is to be made to draw what side A does.
    std::vector<std::string> buildsOn; ///< The names of earlier lessons.
    std::string equation;              ///< In TeX.
    std::vector<CodeQuote> code;
    /// Present if it can be shown on any model, with what must be set for that.
    std::optional<SettingEdits> onOwnModel;

    bool operator==(const Lesson&) const = default;
};

inline std::vector<std::string> paragraphsOf(const Lesson& lesson) {
    std::vector<std::string> paragraphs;
    bool isOpen = false;
    for (const std::string_view line : split(lesson.text, '\n')) {
        if (!line.empty()) {
            (isOpen ? paragraphs.back().append(" ") : paragraphs.emplace_back()).append(line);
        }
        isOpen = !line.empty();
    }
    return paragraphs;
}

} // namespace shadelab
