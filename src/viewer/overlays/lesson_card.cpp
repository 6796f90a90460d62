#include "viewer/overlays/lesson_card.h"

#include "base/text.h"
#include "settings/axis.h"
#include "viewer/menus/saving.h"
#include "viewer/platform/dear_imgui.h"
#include "viewer/widgets/number_fields.h"

#include <GLFW/glfw3.h>
#include <algorithm>
#include <imgui_stdlib.h>

namespace shadelab {
namespace {

using ui::em;

/// Gives the suggestion's settings the values that they have in `values`.
void setFrom(const Settings& values, const Suggestion& suggestion, Work& work) {
    for (const SettingEdit& edit : suggestion.edits) {
        applyChange(work, findSetting(edit.key), values, suggestion.side);
    }
}

Settings sideOf(const Suggestion& suggestion, const Work& work) {
    return suggestion.side == Side::A ? sideA(work).value_or(work.settings) : work.settings;
}

bool* toolOf(const Suggestion& suggestion, InterfaceState& state) {
    return suggestion.tool == LessonTool::Plot        ? &state.showPlot
           : suggestion.tool == LessonTool::Magnifier ? &state.showMagnifier
           : suggestion.tool == LessonTool::Lobes     ? &state.showLobes
                                                      : nullptr;
}

bool isApplied(const Suggestion& suggestion, ViewerState& viewer) {
    const Settings side = sideOf(suggestion, viewer.workspace.work);
    const bool* tool = toolOf(suggestion, viewer.state);
    return withEdits(side, suggestion.edits) == side && (tool == nullptr || *tool) &&
           (!suggestion.probe || viewer.probe.isOpen());
}

/// Taking it back gives its settings the values that the lesson opens with.
void setApplied(const Suggestion& suggestion, bool applies, ViewerState& viewer) {
    Work& work = viewer.workspace.work;
    setFrom(applies ? withEdits(sideOf(suggestion, work), suggestion.edits)
                    : sideOf(suggestion, viewer.workspace.saved()),
            suggestion, work);
    if (const Work& saved = viewer.workspace.saved(); !applies &&
                                                      work.settings == lookedAtAs(saved, work).settings &&
                                                      sideA(work) == sideA(lookedAtAs(saved, work))) {
        work.versus =
            lookedAtAs(saved, work).versus; // No difference is left listed that the lesson did not have.
    }
    if (bool* tool = toolOf(suggestion, viewer.state)) {
        *tool = applies;
    }
    const Shot* shown = viewer.comparison.b().shot();
    if (suggestion.probe && applies && shown != nullptr) {
        viewer.probe.open(ndcToPixel(viewer.camera->project(*suggestion.probe), shown->settings.output.size),
                          suggestion.side == Side::A);
    } else if (suggestion.probe) {
        viewer.probe.close();
    }
}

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

void drawSteps(ViewerState& viewer) {
    const std::optional<size_t> place = placeInCourse(viewer);
    if (!place) {
        return;
    }
    const std::vector<Course::Entry>& lessons = viewer.course.lessons;
    const std::string count = fmt::format("{} of {}", *place + 1, lessons.size());
    const float width = ui::sizeOf(count).x + em(10) + 2 * ImGui::GetStyle().ItemSpacing.x;
    if (!viewer.workspace.work.lesson->suggestions.empty()) {
        ImGui::SameLine();
        if (ImGui::GetContentRegionAvail().x < width) {
            ImGui::NewLine();
        }
    }
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + glm::max(ImGui::GetContentRegionAvail().x - width, 0.0F));
    const auto step = [&](const char* words, int steps, bool isPossible, float buttonWidth) {
        const ui::Scope disabled = ui::disabledIf(!isPossible);
        if (ui::button(words, isPossible ? lessons[*place + steps].title : "", buttonWidth)) {
            stepThroughCourse(viewer, steps);
        }
    };
    step("← Previous", -1, *place > 0, em(5.6F));
    ImGui::SameLine();
    ui::text(count, theme::kDimText);
    ui::tooltip(lessons[*place].chapter);
    ImGui::SameLine();
    step("Next →", 1, *place + 1 < lessons.size(), em(4.4F));
}

} // namespace

void LessonCard::close(Workspace& workspace, const std::optional<Versus>& ended) {
    workspace.setLessonClosed(!recordedFrom_);
    isEditing_ = isEditing_ && recordedFrom_;
    ended_ = ended;
}

bool LessonCard::shows(Workspace& workspace) {
    if (ended_ && workspace.work.versus == ended_) {
        workspace.setLessonClosed(false);
    }
    return workspace.work.lesson && !workspace.isLessonClosed();
}

void LessonCard::edit(ViewerState& viewer) {
    std::optional<Lesson>& lesson = viewer.workspace.work.lesson;
    if (!lesson) {
        // It goes at the end of the teacher's own course.
        const bool follows = !viewer.course.folder.empty() && !viewer.course.lessons.empty();
        lesson = Lesson{.title = fileStem(*viewer.workspace.document()),
                        .chapter = follows ? viewer.course.lessons.back().chapter : "",
                        .order = (follows ? viewer.course.lessons.back().order : 0) + 10};
    }
    isEditing_ = true;
    viewer.workspace.setLessonClosed(false);
}

void LessonCard::draw(ViewerState& viewer) {
    if (isEditing_) {
        recordedFrom_ ? drawRecording(viewer) : drawFields(viewer);
        return;
    }
    ui::paragraph(join(split(viewer.workspace.work.lesson->text, '\n'), " "));
    drawSuggestions(viewer);
    drawSteps(viewer);
}

void LessonCard::drawSuggestions(ViewerState& viewer) {
    const std::vector<Suggestion> suggestions = viewer.workspace.work.lesson->suggestions;
    for (size_t i = 0; i < suggestions.size(); ++i) {
        const ui::Scope id = ui::withId(i);
        if (i == 0) {
            ImGui::AlignTextToFramePadding();
            ui::text("Try", theme::kAccent);
        }
        ui::sameLineIfFits(suggestions[i].label);
        const bool isOn = isApplied(suggestions[i], viewer);
        if (ui::toggleButton(suggestions[i].label, isOn,
                             isOn ? "Takes this back." : describeEdits(suggestions[i].edits))) {
            setApplied(suggestions[i], !isOn, viewer);
        }
    }
}

void LessonCard::drawFields(ViewerState& viewer) {
    // Escape leaves a field, and ImGui would also take back all that was typed in it.
    Lesson discarded = *viewer.workspace.work.lesson;
    Lesson& lesson = imgui::isKeyPressed(GLFW_KEY_ESCAPE) ? discarded : *viewer.workspace.work.lesson;
    ui::label("Title", "The lesson's name in the menu.");
    ImGui::InputText("##title", &lesson.title);
    ui::label("Chapter", "Lessons with the same chapter are listed together, by their order.");
    ImGui::SetNextItemWidth(-em(9));
    ImGui::InputText("##chapter", &lesson.chapter);
    ImGui::SameLine();
    ui::text("Order", theme::kDimText);
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-FLT_MIN);
    ui::dragNumbers({&lesson.order, 1}, 1, 0, 1e6);
    ui::label("Text", "What to look at, as one paragraph.");
    float lineWidth = ImGui::GetContentRegionAvail().x - em(3);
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
    if (ui::accentButton("Save as…", "Saves it as a scene file. A folder of them opens as a course.")) {
        saveSceneAs(viewer, "Save the lesson");
    }
    ImGui::SameLine();
    if (ui::button("Add a button", "Makes a button of the changes that you make next.")) {
        recordedFrom_ = viewer.workspace.work;
    }
    ImGui::SameLine();
    isEditing_ =
        !ui::button("Preview", "Shows the lesson as a student sees it; the Lessons menu edits it again.") &&
        isEditing_;
}

Suggestion LessonCard::recorded(const ViewerState& viewer) const {
    constexpr size_t kLongestLabel = 40;
    Suggestion suggestion{.side = viewer.state.side};
    Settings changed = sideOf(suggestion, viewer.workspace.work);
    changed.output.size = recordedFrom_->settings.output.size;
    suggestion.edits = differences(sideOf(suggestion, *recordedFrom_), changed);
    for (const SettingEdit& edit : suggestion.edits) {
        const std::string words = describeEdits({edit});
        suggestion.label +=
            (suggestion.label.empty() ? "" : ", ") + (words.size() > kLongestLabel ? edit.key : words);
    }
    return suggestion;
}

void LessonCard::endRecording(ViewerState& viewer, bool keeps) {
    if (!recordedFrom_) {
        return;
    }
    Suggestion suggestion = recorded(viewer);
    Work& work = viewer.workspace.work;
    recordedFrom_->settings.output.size = work.settings.output.size;
    work = *std::exchange(recordedFrom_, std::nullopt);
    if (keeps && !suggestion.edits.empty()) {
        work.lesson->suggestions.push_back(std::move(suggestion));
    }
}

void LessonCard::drawRecording(ViewerState& viewer) {
    const Work& work = viewer.workspace.work;
    const Suggestion suggestion = recorded(viewer);
    ui::paragraph(suggestion.edits.empty() ? "Make the change that the button is to make."
                                           : "The button sets: " + suggestion.label);
    Work pressed = *recordedFrom_;
    pressed.settings.output.size = work.settings.output.size;
    setFrom(sideOf(suggestion, work), suggestion, pressed);
    if (pressed.settings != work.settings || sideA(pressed) != sideA(work)) {
        ui::paragraph(
            "A button makes its changes on the side that is chosen. The other changes are left out.",
            theme::kError);
    }
    bool keeps = false;
    if (const ui::Scope disabled = ui::disabledIf(suggestion.edits.empty())) {
        keeps = ui::accentButton("Keep", "Adds the button, and puts the settings back.");
    }
    ImGui::SameLine();
    if (ui::button("Cancel", "Adds nothing, and puts the settings back.") || keeps) {
        endRecording(viewer, keeps);
    }
}

std::optional<size_t> placeInCourse(const ViewerState& viewer) {
    const Workspace& workspace = viewer.workspace;
    const Document* document = workspace.document();
    return viewer.course.find(workspace.isLoading() || document == nullptr ? workspace.loadingSource()
                                                                           : document->source);
}

void stepThroughCourse(ViewerState& viewer, int steps) {
    viewer.workspace.open(viewer.course.lessons.at(placeInCourse(viewer).value() + steps).source);
}

} // namespace shadelab
