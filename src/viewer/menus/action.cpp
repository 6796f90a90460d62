#include "viewer/menus/action.h"

#include "session/notices.h"
#include "viewer/platform/gui.h"
#include "viewer/widgets/widgets.h"

#include <GLFW/glfw3.h>
#include <algorithm>
#include <fmt/core.h>

namespace shadelab {
namespace {

std::string keyName(int key) {
    switch (key) {
        case GLFW_KEY_TAB: return "Tab";
        case GLFW_KEY_HOME: return "Home";
        case GLFW_KEY_ESCAPE: return "Esc";
        case GLFW_KEY_PAGE_UP: return "PgUp";
        case GLFW_KEY_PAGE_DOWN: return "PgDn";
        case GLFW_KEY_DELETE: return "Del";
        case GLFW_KEY_SPACE: return "Space";
        default:
            return key >= GLFW_KEY_F1 ? fmt::format("F{}", key - GLFW_KEY_F1 + 1)
                                      : std::string(1, static_cast<char>(key));
    }
}

/// ImGui would hide what follows ## in a file's name.
std::string asLabel(std::string_view text) {
    Gui::askForLetters(text);
    std::string label;
    for (const char c : text) {
        if (c == '#' && label.ends_with('#')) {
            label.push_back(' ');
        }
        label.push_back(c);
    }
    return label;
}

void drawItem(const Action& action) {
    const bool chosen = ImGui::MenuItem(asLabel(action.label).c_str(), action.shortcut.name().c_str(),
                                        action.checked, action.whyNot == nullptr);
    ui::tooltip(action.help, action.whyNot);
    if (chosen) {
        action.run();
    }
}

void drawItems(std::span<const Action> actions, bool isTopLevel = true) {
    for (size_t i = 0, count = 1; i < actions.size(); i += count) {
        const Action& action = actions[i];
        const ui::Scope id = ui::withId(i);
        const bool opensSubmenu = isTopLevel && !action.submenu.empty();
        for (count = 1;
             opensSubmenu && i + count < actions.size() && actions[i + count].submenu == action.submenu;) {
            ++count;
        }
        if (i > 0 && actions[i - 1].endsGroup) {
            ImGui::Separator();
        }
        if (opensSubmenu && ImGui::BeginMenu(asLabel(action.submenu).c_str())) {
            drawItems(actions.subspan(i, count), false);
            ImGui::EndMenu();
        } else if (!opensSubmenu && action.listed) {
            drawItem(action);
        }
    }
}

void drawTabs(std::span<const Page> pages, Page& page, const ui::Rect& area) {
    constexpr std::array<Choice, 4> kPages = {
        {{"", "Shading", "The techniques, the lights and the camera (J)."},
         {"", "Model", "The parts, the materials, a section and measurements (J)."},
         {"", "Check", "The model's faults, its textures and its totals (Shift+J)."},
         {"", "Lesson", "The lesson's text. On the other pages it stands below the picture."}}};
    for (size_t i = 0; i < pages.size(); ++i) {
        const Choice& tab = kPages[static_cast<size_t>(pages[i])];
        const ui::Scope id = ui::withId(i);
        const vec2 size(area.size().x / static_cast<float>(pages.size()), area.size().y);
        const vec2 corner = area.min + vec2(static_cast<float>(i) * size.x, 0);
        page = ui::hitArea("tab", corner, size, tab.help) ? pages[i] : page;
        const bool isShown = page == pages[i];
        ui::centeredText(tab.label, corner + size / 2.0F,
                         isShown || ImGui::IsItemHovered() ? theme::kText : theme::kDimText);
        ImGui::GetWindowDrawList()->AddRectFilled(corner +
                                                      vec2(0, size.y - ui::em(isShown ? 0.125F : 0.0625F)),
                                                  corner + size, isShown ? theme::kAccent : theme::kLine);
    }
}

/// The count is left out if it does not fit, as half a number would mislead.
std::string fitted(const MenuStatus& status, float width) {
    const std::string both = fmt::format("{}  ·  {}", status.name, status.count);
    return !status.count.empty() && ui::sizeOf(both).x <= width ? both : ui::elided(status.name, width);
}

} // namespace

bool Shortcut::matches(const input::Key& event) const {
    return key == event.key && control == ((event.modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER)) != 0) &&
           shift == ((event.modifiers & GLFW_MOD_SHIFT) != 0) && (event.modifiers & GLFW_MOD_ALT) == 0;
}

std::string Shortcut::name() const {
    return key == 0
               ? ""
               : fmt::format("{}{}{}", control ? kControlKeyName : "", shift ? "Shift+" : "", keyName(key));
}

Action& Menu::add(std::string_view label, std::string_view help, Shortcut shortcut, const char* whyNot,
                  std::function<void()> run) {
    return actions.emplace_back(
        Action{std::string(label), std::string(help), shortcut, std::move(run), whyNot});
}

void runShortcut(std::span<const Menu> menus, const input::Key& event) {
    for (const Menu& menu : menus) {
        for (const Action& action : menu.actions) {
            if (action.shortcut.matches(event) && action.whyNot == nullptr) {
                action.run();
                return;
            }
        }
    }
}

float drawMenuBar(std::span<const Menu> menus, const MenuStatus& status, std::span<const Page> pages,
                  Page& page, float panelWidth) {
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {ui::em(0.5F), std::round(ui::em(0.4F))});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {ui::em(0.9F), ui::em(0.5F)});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
    const float height = ImGui::GetFrameHeight();
    if (ImGui::BeginMainMenuBar()) {
        for (const Menu& menu : menus) {
            if (ImGui::BeginMenu(menu.title.c_str())) {
                drawItems(menu.actions);
                ImGui::EndMenu();
            }
        }
        const float width = ImGui::GetWindowWidth();
        const float left = glm::max(width - panelWidth, ImGui::GetCursorPosX());
        if (const float room = left - ImGui::GetCursorPosX() - ui::em(0.8F); room > ui::em(3)) {
            const std::string shown = fitted(status, room);
            ImGui::SetCursorPosX(left - ui::em(0.8F) - ui::sizeOf(shown).x);
            ui::text(shown, theme::kDimText);
        }
        const float margin = ImGui::GetStyle().WindowPadding.x;
        if (width - left > ui::em(6)) {
            drawTabs(pages, page, {{left + margin, 0}, {width - margin, height}});
        }
        ImGui::EndMainMenuBar();
    }
    ImGui::PopStyleVar(3);
    return height;
}

void drawMenuItems(const Menu& menu) {
    drawItems(menu.actions);
}

void drawActionButtons(std::span<const Menu> menus, std::string_view title) {
    const Menu& menu =
        *std::find_if(menus.begin(), menus.end(), [&](const Menu& some) { return some.title == title; });
    std::vector<const Action*> actions;
    std::vector<std::string_view> labels;
    for (const Action& action : menu.actions) {
        if (action.button != nullptr) {
            actions.push_back(&action);
            labels.emplace_back(action.button);
        }
    }
    ui::buttonRow(labels, ui::widthLeft(), [&](size_t i, float width) {
        const Action& action = *actions[i];
        const ui::Scope disabled = ui::disabledIf(action.whyNot != nullptr);
        if (ImGui::Button(action.button, {width, 0})) {
            action.run();
        }
        const std::string keys = action.shortcut.name();
        ui::tooltip(keys.empty() ? action.help : fmt::format("{} ({})", action.help, keys), action.whyNot);
    });
}

} // namespace shadelab
