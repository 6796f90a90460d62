#include "viewer/search/search_box.h"

#include "base/text.h"
#include "base/unicode.h"

#include <GLFW/glfw3.h>
#include <imgui_stdlib.h>

namespace shadelab {

using ui::em;

namespace {

/// A sentence or two, as one line.
std::string beginningOf(std::string text) {
    constexpr size_t kFewestCharacters = 100;
    std::replace(text.begin(), text.end(), '\n', ' ');
    return printable(text.substr(0, std::min(text.find(". ", kFewestCharacters), text.size()) + 1));
}

} // namespace

bool SearchBox::drawField() {
    if (!ImGui::IsAnyItemActive() && !ImGui::IsAnyMouseDown()) {
        ImGui::SetKeyboardFocusHere();
    }
    const auto onArrow = [](ImGuiInputTextCallbackData* field) {
        *static_cast<int*>(field->UserData) += field->EventKey == ImGuiKey_DownArrow ? 1 : -1;
        return 0;
    };
    const std::string before = query_;
    ImGui::SetNextItemWidth(-FLT_MIN);
    ImGui::InputTextWithHint("##query", "Search settings, actions and lessons", &query_,
                             ImGuiInputTextFlags_CallbackHistory, onArrow, &steps_);
    if (query_ != before) {
        cursor_ = firstRow_ = 0;
    }
    return imgui::isKeyPressed(GLFW_KEY_ENTER) || imgui::isKeyPressed(GLFW_KEY_KP_ENTER);
}

bool SearchBox::drawRows(std::span<const SearchResult> results) {
    constexpr size_t kRows = 9;
    const int steps = std::exchange(steps_, 0) - static_cast<int>(ImGui::GetIO().MouseWheel);
    cursor_ = glm::clamp(static_cast<int>(cursor_) + steps, 0, static_cast<int>(results.size()) - 1);
    firstRow_ = glm::clamp(firstRow_, cursor_ - std::min(cursor_, kRows - 1), cursor_);
    bool isClicked = false;
    for (size_t i = firstRow_; i < std::min(firstRow_ + kRows, results.size()); ++i) {
        const ui::Scope id = ui::withId(i);
        const SearchResult& result = results[i];
        const float room = ui::widthLeft() - ui::sizeOf(result.place).x - em(1);
        isClicked = ui::listItem(ui::elided(result.title, room), i == cursor_,
                                 result.whyNot.empty() ? theme::kText : theme::kDimText) ||
                    isClicked;
        if (ImGui::IsItemHovered() &&
            (ImGui::IsAnyMouseDown() || vec2(ImGui::GetIO().MouseDelta) != vec2(0))) {
            cursor_ = i;
        }
        ImGui::SameLine(1);
        ui::textAtRight(result.place, theme::kDimText);
    }
    if (results.size() > firstRow_ + kRows) {
        ui::text(fmt::format("and {} more", results.size() - firstRow_ - kRows), theme::kDimText);
    }
    return isClicked;
}

void SearchBox::draw(Editor& editor, Tools& tools, Notices& notices, std::span<const Menu> menus,
                     const ui::Rect& area) {
    if (!isOpen_) {
        return;
    }
    ImGui::SetNextWindowFocus();
    const ui::Scope card = ui::card("search", {area.center().x, area.min.y + em(1.5F)}, {0.5F, 0}, em(34));
    const bool isEntered = drawField();
    const ui::Rect own{ImGui::GetWindowPos(), vec2(ImGui::GetWindowPos()) + vec2(ImGui::GetWindowSize())};
    if (imgui::isKeyPressed(GLFW_KEY_ESCAPE) ||
        (ImGui::IsMouseClicked(ImGuiMouseButton_Left) && !own.contains(ImGui::GetMousePos()))) {
        close();
    }
    const std::vector<SearchResult> results = findAll(query_, editor, tools, menus);
    if (results.empty()) {
        ui::paragraph(trim(query_).empty()
                          ? "Type a name, or words from its help. ↑ ↓ choose, and Enter takes it."
                          : "Nothing has all those words.",
                      theme::kDimText);
        return;
    }
    const bool isChosen = drawRows(results) || isEntered;
    const SearchResult& result = results[cursor_];
    ImGui::Separator();
    ui::paragraph(result.whyNot.empty() ? beginningOf(result.help) : result.whyNot, theme::kDimText);
    if (isChosen && result.whyNot.empty()) {
        close();
        notices.attempt(result.choose);
    }
}

} // namespace shadelab
