#include "viewer/lessons/lesson_page.h"

#include "base/unicode.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {
namespace {

using ui::em;

void drawSubheading(std::string_view words) {
    ImGui::Dummy({0, em(0.2F)});
    ui::text(words, theme::kDimText);
}

void drawEarlierLessons(Lessons& lessons) {
    const std::vector<std::string>& names = lessons.shown()->buildsOn;
    if (!names.empty()) {
        drawSubheading("It builds on");
    }
    for (const std::string& name : names) {
        const ui::Scope id = ui::withId(name);
        const Course::Entry* earlier = lessons.named(name);
        if (earlier == nullptr) {
            ui::paragraph(printable(name) + ": no lesson has this name", theme::kError);
        } else if (ui::listItem(printable(earlier->title), false, theme::kSecondAccent)) {
            lessons.open(*earlier);
        }
    }
}

void drawModelChoice(Lessons& lessons, FileChooser& files) {
    if (lessons.isOnOwnModel()) {
        drawSubheading("On your own model");
        ui::paragraph("The text describes the lesson's scene.", theme::kDimText);
        if (ui::button("Back to that scene", "Opens the lesson as it is written.")) {
            lessons.showOnItsOwnScene();
        }
        return;
    }
    drawSubheading("See it on your own model");
    const std::string recent = lessons.recentModel();
    if (!recent.empty()) {
        if (ui::toggleButton(ui::elided(printable(toString(toPath(recent).filename())), em(11)), false,
                             printable(recent))) {
            lessons.showOn(recent);
        }
        ImGui::SameLine();
    }
    if (ui::button(recent.empty() ? "Choose a model…" : "Another…",
                   "Shows this lesson's comparison on a model that you choose.")) {
        lessons.askForOwnModel(files);
    }
}

} // namespace

void drawLessonPage(Lessons& lessons, Comparison& comparison, FileChooser& files) {
    const Lesson& lesson = *lessons.shown();
    if (!lesson.chapter.empty()) {
        ui::paragraph(lesson.chapter, theme::kDimText);
    }
    imgui::pushFont(static_cast<int>(theme::Font::Title));
    const std::string title = ui::wrapped(lesson.title, ui::widthLeft());
    ImGui::PopFont();
    ui::text(title, theme::kAccent, theme::Font::Title);
    for (const std::string& paragraph : paragraphsOf(lesson)) {
        ui::paragraph(paragraph);
        ImGui::Dummy({0, em(0.1F)});
    }
    drawEarlierLessons(lessons);
    if (lessons.offersOwnModel()) {
        drawModelChoice(lessons, files);
    }
    if (const std::optional<Versus>& versus = comparison.work().versus) {
        drawSubheading("Show A and B as");
        if (auto layout = static_cast<size_t>(versus->layout); ui::segmented(kLayouts, layout)) {
            comparison.setLayout(static_cast<Layout>(layout));
        }
    }
    if (!lessons.isBuiltIn() && !lessons.isEditing()) {
        ImGui::Dummy({0, em(0.2F)});
        if (ui::button("Edit this lesson", "Changes its title, its text and its buttons.")) {
            lessons.edit();
        }
    }
}

} // namespace shadelab
