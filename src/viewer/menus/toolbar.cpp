#include "viewer/menus/toolbar.h"

#include "base/algorithm.h"
#include "io/image/image_file.h"

namespace shadelab {
namespace {

using ui::em;

const Menu& menuNamed(std::span<const Menu> menus, std::string_view title) {
    return *findBy(menus, &Menu::title, title);
}

/// A button is a menu of one action.
Menu buttonFor(const char* title, const Menu& menu, std::string_view label) {
    return {title, {*findBy(menu.actions, &Action::label, label)}};
}

Menu viewChoices(Settings& settings) {
    const auto& field = std::get<field::Enum>(findSetting("view").field);
    Menu menu{"View"};
    for (size_t i = 0; i < field.choices.size(); ++i) {
        menu.add(field.choices[i].label, field.choices[i].help, {}, [&, i] { field.set(settings, i); })
            .checked = field.get(settings) == i;
    }
    return menu;
}

Menu environmentChoices(Session& session) {
    Settings& settings = session.editor.settings;
    Menu menu{"Environment"};
    for (const Choice& choice : builtInEnvironments()) {
        menu.add(choice.label, choice.help, {}, [&] { session.useEnvironment(std::string(choice.name)); })
            .checked = settings.environment.source == choice.name;
    }
    menu.add("Open an image…",
             "Lights the scene by an HDR panorama of your own. You can drop one on the window too.", {}, [&] {
                 session.files.open(
                     {.title = "Choose an environment",
                      .extensions = {kImageExtensions.begin(), kImageExtensions.end()},
                      .accept = [&](const fs::path& path) { session.useEnvironment(toString(path)); }});
             });
    menu.addSeparator();
    const char* whyNot = settings.environment.source.empty() ? "There is no environment." : nullptr;
    menu.add("Show it as the background", findSetting("skybox").help, {}, whyNot,
             [&] { settings.environment.skybox = !settings.environment.skybox; })
        .checked = settings.environment.skybox;
    menu.add("Turn it", "Turns it about the up axis by 45 degrees.", {}, whyNot, [&] {
        settings.environment.rotation = std::remainder(settings.environment.rotation + 45, 360);
    });
    std::vector<Light>& lights = settings.lighting.lights;
    menu.add("Lamps too",
             "Takes the lights away, so that it lights the scene alone, or brings the usual ones back.", {},
             whyNot, [&] { lights = lights.empty() ? defaultLights() : std::vector<Light>(); })
        .checked = !lights.empty();
    menu.addToggle("Move the lights", "Draws a handle for each light, which can be dragged.", {},
                   session.tools.showLights);
    return menu;
}

void drawButton(const Menu& menu, float padding) {
    const Action& first = menu.actions.front();
    const bool isList = menu.actions.size() > 1;
    const ui::Scope id = ui::withId(menu.title);
    const vec2 corner = ImGui::GetCursorScreenPos();
    const vec2 size(ui::sizeOf(menu.title).x + 2 * padding + (isList ? em(0.7F) : 0),
                    ImGui::GetFrameHeight());
    const bool isPressed = ImGui::InvisibleButton("button", size);
    const bool isLit = !isList && first.checked;
    if (isLit || ImGui::IsItemHovered() || ImGui::IsPopupOpen("list")) {
        ImGui::GetWindowDrawList()->AddRectFilled(corner, corner + size,
                                                  isLit ? theme::kAccent : theme::kControlHovered, em(0.25F));
    }
    ui::centeredText(menu.title, corner + size / 2.0F - vec2(isList ? em(0.35F) : 0, 0),
                     isLit ? theme::kOnAccent : theme::kText);
    if (!isList) {
        ui::tooltip(fmt::format("{} ({})", first.help, first.shortcut.name()));
        if (isPressed) {
            first.run();
        }
        return;
    }
    ui::drawChevron(corner + vec2(size.x - padding - em(0.2F), size.y / 2 + em(0.05F)), true);
    if (isPressed) {
        ImGui::OpenPopup("list");
    }
    ImGui::SetNextWindowPos(corner + vec2(0, size.y + em(0.3F)));
    if (ImGui::BeginPopup("list")) {
        drawMenuItems(menu);
        ImGui::EndPopup();
    }
}

} // namespace

float drawToolbar(Session& session, std::span<const Menu> menus, vec2 corner, float width) {
    const std::array buttons = {viewChoices(session.editor.settings),
                                buttonFor("Wireframe", menuNamed(menus, "Model"), findSetting("edges").label),
                                environmentChoices(session),
                                menuNamed(menus, "Camera"),
                                menuNamed(menus, "Compare"),
                                buttonFor("Probe", menuNamed(menus, "View"), "Probe"),
                                buttonFor("Screenshot", menuNamed(menus, "File"), "Screenshot")};
    const float padding = em(0.5F);
    const float margin = em(0.15F);
    float used = 2 * margin;
    size_t count = 0;
    for (; count < buttons.size(); ++count) { // A narrow window has only the first.
        const float own = ui::sizeOf(buttons[count].title).x + 2 * padding +
                          (buttons[count].actions.size() > 1 ? em(0.7F) : 0);
        if (used + own > width) {
            break;
        }
        used += own;
    }
    const vec2 end = corner + vec2(used, ImGui::GetFrameHeight() + 2 * margin);
    ImGui::GetWindowDrawList()->AddRectFilled(corner, end, theme::kShade, em(0.35F));
    ImGui::SetCursorScreenPos(corner + margin);
    for (const Menu& menu : std::span(buttons).first(count)) {
        drawButton(menu, padding);
        ImGui::SameLine(0, 0);
    }
    return end.y;
}

} // namespace shadelab
