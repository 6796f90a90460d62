#include "viewer/panels/control_marks.h"

#include "base/algorithm.h"
#include "base/text.h"
#include "settings/setting_text.h"
#include "viewer/widgets/widgets.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

const Settings& defaultSettings() {
    static const Settings defaults;
    return defaults;
}

std::string describeDefault(const Setting& setting) {
    if (std::holds_alternative<field::Enum>(setting.field)) {
        return std::string(currentChoice(defaultSettings(), setting.key).label);
    }
    return setting.isRepeatable()
               ? "its default"
               : fmt::format("{}", fmt::join(formatSetting(defaultSettings(), setting), " "));
}

} // namespace

bool differsFromDefault(const Setting& setting, const Settings& settings) {
    const bool isViewpoint = std::holds_alternative<field::Vector>(setting.field) ||
                             std::holds_alternative<field::Size>(setting.field);
    return !isViewpoint && formatSetting(settings, setting) != formatSetting(defaultSettings(), setting);
}

void drawChangedMark(const Setting& setting, Settings& settings, vec2 corner) {
    if (!differsFromDefault(setting, settings)) {
        return;
    }
    // It is no item, so that the layout is the same with it and without.
    const vec2 size(ImGui::GetStyle().WindowPadding.x, ImGui::GetFrameHeight());
    const ui::Rect area{corner - vec2(size.x, 0), corner + vec2(0, size.y)};
    const bool isHovered = ImGui::IsWindowHovered() && area.contains(ImGui::GetMousePos());
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.PushClipRect({area.min.x, list.GetClipRectMin().y}, list.GetClipRectMax());
    list.AddCircleFilled(area.center(), ui::em(isHovered ? 0.28F : 0.19F), theme::kAccent);
    list.PopClipRect();
    if (isHovered) {
        ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
        ImGui::SetTooltip("Puts %s back to %s", toLower(setting.label).c_str(),
                          describeDefault(setting).c_str());
    }
    if (isHovered && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
        copySetting(setting, defaultSettings(), settings);
    }
}

void showControl(const Setting& setting, Tools& tools) {
    // A .brdf file's controls lie below the choice of lighting.
    tools.found = setting.key.starts_with("brdf") ? &findSetting("lighting")
                  : setting.key == "shader-param" ? &findSetting("shader")
                                                  : &setting;
    tools.scrollsToFound = true;
    tools.showPanel = true;
    for (const SettingGroup& group : settingGroups()) {
        if (findBy(group.settings, &Setting::key, tools.found->key) != nullptr) {
            tools.page = group.page == Page::None ? Page::Shading : group.page;
            tools.openGroup =
                group.page == Page::Shading && &group != settingGroups().data() ? &group : tools.openGroup;
        }
    }
}

void frameIfFound(const Setting& setting, Tools& tools, vec2 corner) {
    if (tools.found != &setting) {
        return;
    }
    const bool isSwitch = std::holds_alternative<field::Switch>(setting.field);
    const float rowEnd = ImGui::GetCursorScreenPos().x + ui::widthLeft();
    const vec2 end(isSwitch ? ImGui::GetItemRectMax().x + 2 : rowEnd, ImGui::GetItemRectMax().y);
    ImGui::GetWindowDrawList()->AddRect(corner - 2.0F, end + 2.0F, theme::kAccent, ui::em(0.3F));
    if (tools.scrollsToFound) {
        ImGui::SetScrollFromPosY(corner.y - ImGui::GetWindowPos().y);
    } else if (ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
        tools.found = nullptr;
    }
}

} // namespace shadelab
