#include "viewer/overlays/help_overlay.h"

namespace shadelab {
namespace {

using ui::em;

struct Line {
    std::string keys; ///< Empty for a heading.
    std::string meaning;
};

std::vector<Line> listLines(std::span<const Menu> menus) {
    std::vector<Line> lines = {{"", "Mouse"},
                               {"Drag", "Orbit"},
                               {"Right drag", "Pan (or Shift and drag)"},
                               {"Wheel", "Zoom to the pointer"},
                               {"Double click", "Frame a part"},
                               {"Click", "Select a part"},
                               {"Drop a file", "Open or use it"},
                               {"Hold Space", "Show side A"}};
    for (const Menu& menu : menus) {
        lines.push_back({"", menu.title});
        for (const Action& action : menu.actions) {
            if (action.listed && action.shortcut.key != 0) {
                lines.push_back({action.shortcut.name(), action.label});
            }
        }
        if (lines.back().keys.empty()) {
            lines.pop_back();
        }
    }
    return lines;
}

} // namespace

bool drawHelpOverlay(std::span<const Menu> menus) {
    const vec2 display = ImGui::GetIO().DisplaySize;
    const int columns = glm::clamp(static_cast<int>((display.x - em(4)) / em(17)), 1, 4);
    const ui::Scope card =
        ui::card("help", display / 2.0F, vec2(0.5F), em(18.5F) * static_cast<float>(columns));
    ui::text("Keys and mouse", theme::kText, theme::Font::Title);
    const bool closed = ui::closeButton("Closes the help.");
    const std::vector<Line> lines = listLines(menus);
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, em(0.12F)});
    if (ImGui::BeginTable("columns", columns, ImGuiTableFlags_SizingStretchSame)) {
        for (size_t i = 0; i < lines.size(); ++i) {
            const bool isHeading = lines[i].keys.empty();
            if (i == 0 || (isHeading && ImGui::TableGetColumnIndex() + 1 < columns &&
                           columns * (i + 4) >= (ImGui::TableGetColumnIndex() + 1) * lines.size())) {
                ImGui::TableNextColumn();
            }
            if (isHeading) {
                ImGui::Dummy({0, em(0.3F)});
                ui::text(lines[i].meaning, theme::kText, theme::Font::Strong);
                continue;
            }
            ui::text(lines[i].keys, theme::kAccent);
            ImGui::SameLine(em(6.5F));
            ui::text(ui::elided(lines[i].meaning, ui::widthLeft() - em(0.4F)));
        }
        ImGui::EndTable();
    }
    ImGui::PopStyleVar();
    ImGui::Separator();
    ui::paragraph("With Shift, a key that cycles a setting goes backwards. Rest the pointer on any control "
                  "to read what it does.",
                  theme::kDimText);
    return !closed;
}

} // namespace shadelab
