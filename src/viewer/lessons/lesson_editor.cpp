#include "viewer/lessons/lesson_editor.h"

#include "base/error.h"
#include "draw/equation/tex.h"
#include "settings/axis.h"
#include "viewer/widgets/number_fields.h"
#include "viewer/widgets/widgets.h"

#include <GLFW/glfw3.h>
#include <algorithm>
#include <imgui_stdlib.h>

namespace shadelab {
namespace {

using ui::em;

/// ImGui's text field does not wrap, so spaces and line ends are exchanged as the text is typed. Only an
/// empty line stays, and Enter makes one.
int wrapField(ImGuiInputTextCallbackData* field) {
    if (imgui::isKeyPressed(GLFW_KEY_ENTER)) {
        field->InsertChars(field->CursorPos, "\n");
    }
    std::string text(field->Buf, field->BufTextLen);
    for (size_t end = text.find('\n'); end != std::string::npos;
         end = text.find('\n', text.find_first_not_of('\n', end))) {
        text[end] = text[end + 1] == '\n' ? '\n' : ' ';
    }
    const std::string lines = ui::wrapped(text, *static_cast<const float*>(field->UserData));
    std::copy(lines.begin(), lines.end(), field->Buf);
    field->BufDirty = true;
    return 0;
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
    ui::label("Text", "What to look at. Enter begins a new paragraph.");
    float lineWidth = ui::widthLeft() - em(3);
    ImGui::InputTextMultiline("##text", &lesson.text, {-FLT_MIN, em(4.8F)}, ImGuiInputTextFlags_CallbackEdit,
                              wrapField, &lineWidth);
    ui::label("Equation", "In TeX, such as I = k_d \\, (N \\cdot L). Preview shows it.");
    ImGui::InputTextMultiline("##equation", &lesson.equation, {-em(9), em(2.6F)});
    ImGui::SameLine();
    if (bool offers = lesson.onOwnModel.has_value();
        ui::checkbox("On any model", offers, "Offers to show the comparison on the student's own model.")) {
        lesson.onOwnModel = offers ? std::optional(SettingEdits()) : std::nullopt;
    }
    try {
        typesetTex(lesson.equation);
    } catch (const InputError& error) {
        ui::paragraph(error.what(), theme::kError);
    }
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
    if (ui::button("Preview", "Shows the lesson as a student sees it.")) {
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

void drawLessonEditor(Lessons& lessons, Saving& saving) {
    const std::optional<Suggestion> recording = lessons.recording();
    recording ? drawRecording(lessons, *recording) : drawLessonFields(lessons, saving);
}

} // namespace shadelab
