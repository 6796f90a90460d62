#include "viewer/lessons/lesson_card.h"

#include "settings/axis.h"
#include "viewer/lessons/lesson_editor.h"
#include "viewer/widgets/thumbnails.h"
#include "viewer/widgets/widgets.h"

#include <fmt/ranges.h>

namespace shadelab {
namespace {

using ui::em;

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

} // namespace

void LessonCard::drawFormula(const Lesson& lesson, const Shot* picture) {
    const Formula formula{lesson.equation, listingsOf(lesson, picture)};
    if (formula.isEmpty()) {
        return;
    }
    const vec2 room = glm::max(glm::floor(vec2(ui::widthLeft(), 0.2F * ImGui::GetIO().DisplaySize.y)), 1.0F);
    if (const auto key = std::tuple(formula, room, em(1)); std::exchange(drawn_, key) != key) {
        const FormulaPlate plate = FormulaPlate::fitted(formula, room, em(0.8F), em(1));
        Canvas canvas({room.x, glm::min(plate.height(), 3 * room.y) + em(0.5F)}, 1);
        plate.draw(canvas, {0, em(0.2F)});
        formula_ = uploadForPanel(canvas.image());
        formulaSize_ = canvas.image().size();
    }
    ImGui::Image(imguiId(*formula_), formulaSize_);
}

void LessonCard::draw(bool showsText, const Shot* picture, const std::function<void()>& drawExercise) {
    if (lessons_.isEditing() || lessons_.recording()) {
        drawLessonEditor(lessons_, saving_);
        return;
    }
    const Lesson& lesson = *lessons_.shown();
    if (showsText) {
        ui::paragraph(fmt::format("{}", fmt::join(paragraphsOf(lesson), " ")));
    } else {
        drawFormula(lesson, picture);
    }
    if (lesson.isExercise) {
        drawExercise();
    }
    drawSuggestions(lessons_, picture);
    drawSteps(lessons_);
}

} // namespace shadelab
