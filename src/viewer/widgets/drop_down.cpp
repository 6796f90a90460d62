#include "viewer/widgets/drop_down.h"

#include "base/text.h"
#include "viewer/platform/gui.h"
#include "viewer/widgets/widgets.h"

#include <functional>
#include <imgui_stdlib.h>

namespace shadelab::ui {
namespace {

bool drawEntry(const Choice& choice, size_t index, bool isChosen) {
    const Scope id = withId(index);
    Gui::askForLetters(choice.label);
    const bool isClicked = ImGui::Selectable(std::string(choice.label).c_str(), isChosen);
    tooltip(choice.help);
    return isClicked;
}

/// `drawList` may change `chosen`.
bool drawCombo(std::span<const Choice> choices, const size_t& chosen, std::string_view help, const char* note,
               const std::function<void()>& drawList) {
    const size_t before = chosen;
    const vec2 end = vec2(ImGui::GetCursorScreenPos()) +
                     vec2(ImGui::CalcItemWidth() - em(0.8F), ImGui::GetFrameHeight() / 2);
    const std::string shown(chosen < choices.size() ? choices[chosen].label : "Choose…");
    Gui::askForLetters(shown);
    if (ImGui::BeginCombo("##choice", shown.c_str(),
                          ImGuiComboFlags_HeightLarge | ImGuiComboFlags_NoArrowButton)) {
        drawList();
        ImGui::EndCombo();
    } else {
        tooltip(help, note);
    }
    drawChevron(end, true);
    return chosen != before;
}

} // namespace

bool dropDown(std::span<const Choice> choices, size_t& chosen, std::string_view help, const char* note) {
    return drawCombo(choices, chosen, help, note, [&, before = chosen] {
        for (size_t i = 0; i < choices.size(); ++i) {
            chosen = drawEntry(choices[i], i, i == before) ? i : chosen;
        }
    });
}

bool searchableDropDown(std::span<const Choice> choices, size_t& chosen, std::string& query,
                        std::string_view help) {
    return drawCombo(choices, chosen, help, nullptr, [&] {
        const size_t before = chosen;
        if (ImGui::IsWindowAppearing()) {
            query.clear();
            ImGui::SetKeyboardFocusHere();
        }
        ImGui::SetNextItemWidth(-FLT_MIN);
        bool takesFirst = ImGui::InputTextWithHint("##query", "Type to search", &query,
                                                   ImGuiInputTextFlags_EnterReturnsTrue);
        for (size_t i = 0; i < choices.size(); ++i) {
            if (toLower(choices[i].label).find(toLower(query)) == std::string::npos) {
                continue;
            }
            if (drawEntry(choices[i], i, i == before) || std::exchange(takesFirst, false)) {
                chosen = i;
                ImGui::CloseCurrentPopup();
            }
        }
    });
}

} // namespace shadelab::ui
