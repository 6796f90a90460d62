#include "viewer/overlays/lesson_card.h"

#include "base/text.h"
#include "settings/axis.h"
#include "viewer/widgets/number_fields.h"
#include "viewer/widgets/widgets.h"

#include <GLFW/glfw3.h>
#include <algorithm>
#include <imgui_stdlib.h>

namespace shadelab {
namespace {

using ui::em;

/// ImGui's text field does not wrap, so spaces and line ends are exchanged as the text is typed.
int wrapField(ImGuiInputTextCallbackData* field) {
    const float width = *static_cast<const float*>(field->UserData);
    const std::span<char> text(field->Buf, field->BufTextLen);
    std::replace(text.begin(), text.end(), '\n', ' ');
    const std::string lines = ui::wrapped({text.data(), text.size()}, width);
    std::copy(lines.begin(), lines.end(), text.begin());
    field->BufDirty = true;
    return 0;
}

void drawSteps(Lessons& lessons) {
    const std::optional<size_t> place = lessons.place();
    if (!place) {
        return;
    }
    const std::vector<Course::Entry>& course = lessons.course().lessons;
    const std::string count = fmt::format("{} of {}", *place + 1, course.size());
    const float width = ui::sizeOf(count).x + em(10) + 2 * ImGui::GetStyle().ItemSpacing.x;
    if (!lessons.shown()->suggestions.empty() || lessons.shown()->isExercise) {
        ui::sameLineIfFits(width);
    }
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + glm::max(ui::widthLeft() - width, 0.0F));
    const auto step = [&](const char* words, int steps, bool isPossible, float buttonWidth) {
        const ui::Scope disabled = ui::disabledIf(!isPossible);
        if (ui::button(words, isPossible ? course[*place + steps].title : "", buttonWidth)) {
            lessons.step(steps);
        }
    };
    step("← Previous", -1, *place > 0, em(5.6F));
    ImGui::SameLine();
    ui::text(count, theme::kDimText);
    ui::tooltip(course[*place].chapter);
    ImGui::SameLine();
    step("Next →", 1, *place + 1 < course.size(), em(4.4F));
}

void drawSuggestions(Lessons& lessons, const Shot* picture) {
    const std::vector<Suggestion> suggestions = lessons.shown()->suggestions;
    for (size_t i = 0; i < suggestions.size(); ++i) {
        const ui::Scope id = ui::withId(i);
        if (i == 0) {
            ImGui::AlignTextToFramePadding();
            ui::text("Try", theme::kAccent);
        }
        ui::sameLineIfFits(suggestions[i].label);
        const bool isOn = lessons.isApplied(suggestions[i]);
        if (ui::toggleButton(suggestions[i].label, isOn,
                             isOn ? "Takes this back." : describeEdits(suggestions[i].edits))) {
            lessons.toggle(suggestions[i], picture);
        }
    }
}

void drawLessonFields(Lessons& lessons, Saving& saving) {
    Lesson lesson = *lessons.shown();
    ui::label("Title", "The lesson's name in the menu.");
    ImGui::InputText("##title", &lesson.title);
    ui::label("Chapter", "Lessons with the same chapter are listed together, by their order.");
    ImGui::SetNextItemWidth(-em(9));
    ImGui::InputText("##chapter", &lesson.chapter);
    ImGui::SameLine();
    ui::text("Order", theme::kDimText);
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-FLT_MIN);
    ui::dragNumbers(lesson.order, 1, 0, 1e6);
    ui::label("Text", "What to look at, as one paragraph.");
    float lineWidth = ui::widthLeft() - em(3);
    ImGui::InputTextMultiline("##text", &lesson.text, {-FLT_MIN, em(4.8F)}, ImGuiInputTextFlags_CallbackEdit,
                              wrapField, &lineWidth);
    for (size_t i = 0; i < lesson.suggestions.size(); ++i) {
        const ui::Scope id = ui::withId(i);
        ui::label("Button", describeEdits(lesson.suggestions[i].edits));
        ImGui::SetNextItemWidth(-em(1.6F));
        ImGui::InputText("##label", &lesson.suggestions[i].label);
        if (ui::closeButton("Takes this button away.")) {
            lesson.suggestions.erase(lesson.suggestions.begin() + static_cast<ptrdiff_t>(i));
        }
    }
    // Escape leaves a field, and ImGui would also undo all that was typed in it.
    if (!imgui::isKeyPressed(GLFW_KEY_ESCAPE)) {
        lessons.rewrite(std::move(lesson));
    }
    if (ui::accentButton("Save as…", "Saves it as a scene file. A folder of them opens as a course.")) {
        saving.saveSceneAs("Save the lesson");
    }
    ImGui::SameLine();
    if (ui::button("Add a button", "Makes a button of the changes that you make next.")) {
        lessons.startRecording();
    }
    ImGui::SameLine();
    if (ui::button("Preview", "Shows the lesson as a student sees it; the Lessons menu edits it again.")) {
        lessons.stopEditing();
    }
}

void drawRecording(Lessons& lessons, const Suggestion& suggestion) {
    ui::paragraph(suggestion.edits.empty() ? "Make the change that the button is to make."
                                           : "The button sets: " + suggestion.label);
    if (!lessons.isRecordingComplete()) {
        ui::paragraph(
            "A button makes its changes on the side that is chosen. The other changes are left out.",
            theme::kError);
    }
    if (const ui::Scope disabled = ui::disabledIf(suggestion.edits.empty());
        ui::accentButton("Keep", "Adds the button, and puts the settings back.")) {
        lessons.endRecording(true);
    }
    ImGui::SameLine();
    if (ui::button("Cancel", "Adds nothing, and puts the settings back.")) {
        lessons.endRecording(false);
    }
}

} // namespace

void drawLesson(Lessons& lessons, Saving& saving, const Shot* picture,
                const std::function<void()>& drawExercise) {
    if (const std::optional<Suggestion> recording = lessons.recording()) {
        drawRecording(lessons, *recording);
    } else if (lessons.isEditing()) {
        drawLessonFields(lessons, saving);
    } else {
        ui::paragraph(join(split(lessons.shown()->text, '\n'), " "));
        if (lessons.shown()->isExercise) {
            drawExercise();
        }
        drawSuggestions(lessons, picture);
        drawSteps(lessons);
    }
}

} // namespace shadelab
