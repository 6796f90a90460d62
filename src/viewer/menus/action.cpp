#include "viewer/menus/action.h"

#include "viewer/widgets/widgets.h"

#include <GLFW/glfw3.h>
#include <fmt/core.h>

namespace shadelab {
namespace {

#ifdef __APPLE__
constexpr const char* kControlName = "Cmd+";
#else
constexpr const char* kControlName = "Ctrl+";
#endif

std::string keyName(int key) {
    switch (key) {
        case GLFW_KEY_TAB: return "Tab";
        case GLFW_KEY_HOME: return "Home";
        case GLFW_KEY_ESCAPE: return "Esc";
        case GLFW_KEY_SPACE: return "Space";
        default:
            return key >= GLFW_KEY_F1 ? fmt::format("F{}", key - GLFW_KEY_F1 + 1)
                                      : std::string(1, static_cast<char>(key));
    }
}

void drawItems(const Menu& menu) {
    for (const Action& action : menu.actions) {
        if (!action.listed) {
            continue;
        }
        if (action.startsGroup) {
            ImGui::Separator();
        }
        const ui::Scope id = ui::withId(&action - menu.actions.data());
        std::string label;
        for (const char c : action.label) {
            if (c == '#' && label.ends_with('#')) {
                label.push_back(' '); // ImGui would hide the rest of a file's name.
            }
            label.push_back(c);
        }
        const bool chosen = ImGui::MenuItem(label.c_str(), action.shortcut.name().c_str(), action.checked,
                                            action.whyNot == nullptr);
        ui::tooltip(action.help, action.whyNot);
        if (chosen) {
            action.run();
        }
    }
}

} // namespace

bool Shortcut::matches(const input::Key& event) const {
    return key == event.key && control == ((event.modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER)) != 0) &&
           shift == ((event.modifiers & GLFW_MOD_SHIFT) != 0) && (event.modifiers & GLFW_MOD_ALT) == 0;
}

std::string Shortcut::name() const {
    return key == 0 ? ""
                    : fmt::format("{}{}{}", control ? kControlName : "", shift ? "Shift+" : "", keyName(key));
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

float drawMenuBar(std::span<const Menu> menus, std::string_view status) {
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {ui::em(0.5F), std::round(ui::em(0.4F))});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {ui::em(0.9F), ui::em(0.5F)});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
    const float height = ImGui::GetFrameHeight();
    if (ImGui::BeginMainMenuBar()) {
        for (const Menu& menu : menus) {
            if (ImGui::BeginMenu(menu.title.c_str())) {
                drawItems(menu);
                ImGui::EndMenu();
            }
        }
        ui::textAtRight(ui::elided(status, ImGui::GetContentRegionAvail().x), theme::kDimText);
        ImGui::EndMainMenuBar();
    }
    ImGui::PopStyleVar(3);
    return height;
}

void drawActionButtons(std::span<const Menu> menus) {
    std::vector<Choice> buttons;
    std::vector<const Action*> actions;
    for (const Menu& menu : menus) {
        for (const Action& action : menu.actions) {
            if (action.button != nullptr) {
                buttons.push_back({"", action.button, action.help});
                actions.push_back(&action);
            }
        }
    }
    if (size_t pressed = buttons.size(); ui::segmented(buttons, pressed, buttons.size())) {
        actions[pressed]->run();
    }
}

} // namespace shadelab
