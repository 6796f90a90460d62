#include "viewer/panels/side_panel.h"

#include "viewer/lessons/lesson_page.h"
#include "viewer/lighting/brdf_controls.h"
#include "viewer/lighting/shader_controls.h"
#include "viewer/panels/control_marks.h"
#include "viewer/panels/setting_controls.h"

#include <algorithm>

namespace shadelab {
namespace {

using ui::em;

void drawGroup(const SettingGroup& group, BrdfFiles& brdfs, const PanelContext& context) {
    for (const Setting& setting : group.settings) {
        drawSettingControl(setting, context, &group == settingGroups().data());
        if (setting.key == "lighting" && context.settings.lighting.model == Lighting::File) {
            drawBrdfControls(brdfs, context);
        }
    }
    ImGui::Spacing();
}

bool isChanged(const SettingGroup& group, const Settings& settings) {
    return std::any_of(group.settings.begin(), group.settings.end(),
                       [&](const Setting& setting) { return differsFromDefault(setting, settings); });
}

bool appliesTo(const SettingGroup& group, const Settings& settings, const SceneSummary& scene) {
    return std::any_of(group.settings.begin(), group.settings.end(), [&](const Setting& setting) {
        return setting.whyUnused == nullptr || setting.whyUnused(settings, scene) == nullptr;
    });
}

/// The groups that get a button, in two lists. Those that any model has are always there. The rest come and
/// go, in rows of their own, so that they move none of the first.
std::array<std::vector<const SettingGroup*>, 2> furtherGroups(const PanelContext& context) {
    static const Settings defaults;
    const SceneSummary anyModel{.hasFaces = true, .hasPolygons = true, .isLit = true};
    std::array<std::vector<const SettingGroup*>, 2> groups;
    for (const SettingGroup& group : settingGroups().subspan(1)) {
        if (group.page != Page::Shading) {
            continue;
        }
        if (appliesTo(group, defaults, anyModel)) {
            groups[0].push_back(&group);
        } else if (&group == context.tools.openGroup || appliesTo(group, defaults, context.summary) ||
                   isChanged(group, context.settings)) {
            groups[1].push_back(&group);
        }
    }
    return groups;
}

bool groupButton(const SettingGroup& group, float width, const PanelContext& context) {
    const ui::Scope id = ui::withId(group.title);
    const vec2 corner = ImGui::GetCursorScreenPos();
    const vec2 size(width, ImGui::GetFrameHeight());
    const bool pressed = ImGui::InvisibleButton("group", size);
    const bool isOpen = context.tools.openGroup == &group;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(corner, corner + size,
                       isOpen || ImGui::IsItemHovered() ? theme::kControl : theme::kCard, em(0.25F));
    if (isOpen) {
        list.AddRectFilled(corner + vec2(0, size.y - em(0.125F)), corner + size, theme::kAccent);
    }
    if (isChanged(group, context.settings)) {
        list.AddCircleFilled(corner + vec2(size.x - em(0.32F), em(0.32F)), em(0.16F), theme::kAccent);
    }
    ui::centeredText(group.title, corner + size / 2.0F, theme::kText);
    return pressed;
}

/// In rows that each fill the panel's width. A click opens a group in place of the last, or closes it.
void drawGroupButtons(std::span<const SettingGroup* const> groups, const PanelContext& context) {
    const float gap = std::round(em(0.15F));
    // As if there were a scroll bar, so that the rows stay the same when one appears.
    const float room = ImGui::GetWindowWidth() - 2 * ImGui::GetStyle().WindowPadding.x -
                       ImGui::GetStyle().ScrollbarSize + gap;
    const auto widthOf = [&](size_t i) { return ui::sizeOf(groups[i]->title).x + em(0.6F) + gap; };
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {gap, gap});
    for (size_t first = 0, end = 0; first < groups.size(); first = end) {
        float used = 0;
        while (end < groups.size() && (end == first || used + widthOf(end) <= room)) {
            used += widthOf(end++);
        }
        const float extra = (ui::widthLeft() + gap - used) / static_cast<float>(end - first);
        for (size_t i = first; i < end; ++i) {
            if (i > first) {
                ImGui::SameLine();
            }
            if (groupButton(*groups[i], widthOf(i) + extra - gap, context)) {
                context.tools.openGroup = context.tools.openGroup == groups[i] ? nullptr : groups[i];
            }
        }
    }
    ImGui::PopStyleVar();
}

} // namespace

void SidePanel::drawGroups(const PanelContext& context) {
    if (!context.settings.shader.source.empty()) {
        drawShaderControls(shaders_, context);
    }
    drawGroup(settingGroups().front(), brdfs_, context);
    const float top = ImGui::GetCursorScreenPos().y - ImGui::GetWindowPos().y;
    for (const std::vector<const SettingGroup*>& groups : furtherGroups(context)) {
        drawGroupButtons(groups, context);
    }
    const SettingGroup* open = context.tools.openGroup;
    const bool isNew = std::exchange(shownGroup_, open) != open;
    if (open == nullptr) {
        return;
    }
    if (isNew && !context.tools.scrollsToFound) {
        ImGui::SetScrollFromPosY(top - ImGui::GetStyle().WindowPadding.y, 0);
    }
    ImGui::Spacing();
    ImGui::Spacing();
    drawGroup(*open, brdfs_, context);
}

bool SidePanel::draw(const ui::Rect& area, const PanelContext* context, std::span<const Menu> menus,
                     const Timing& timing) {
    if (context == nullptr) {
        const ui::Scope empty = ui::pane("settings", area);
        return false;
    }
    const bool hadFooter = timingHeight_.has_value();
    if (context->tools.page == Page::Model) {
        const ui::Scope page = ui::pane("model", area);
        modelPage_.draw(*context, menus);
    } else if (context->tools.page == Page::Check) {
        const ui::Scope page = ui::pane("check", area);
        check_.draw(*context);
    } else if (context->tools.page == Page::Lesson && lessons_.shown() != nullptr) {
        // Each lesson has a pane of its own, so that it opens at its top.
        const ui::Scope page = ui::pane(fmt::format("lesson {}", lessons_.place().value_or(0)).c_str(), area);
        drawLessonPage(lessons_, comparison_, context->files);
    } else {
        drawShadingPage(area, *context, menus, timing);
    }
    context->tools.scrollsToFound = false;
    return timingHeight_.has_value() != hadFooter;
}

void SidePanel::drawShadingPage(const ui::Rect& area, const PanelContext& context,
                                std::span<const Menu> menus, const Timing& timing) {
    const float footerHeight = glm::min(timingHeight_.value_or(0), area.size().y / 2);
    const float split = area.max.y - footerHeight;
    if (const ui::Scope settings = ui::pane("settings", {area.min, {area.max.x, split}})) {
        drawGroups(context);
    }
    // ImGui would choose a scroll bar by the last frame's height.
    const ImGuiWindowFlags flags = timingHeight_ > footerHeight ? 0 : ImGuiWindowFlags_NoScrollbar;
    const ui::Scope footer = ui::pane("timing", {{area.min.x, split}, area.max}, flags);
    ImGui::GetWindowDrawList()->AddLine({area.min.x, split}, {area.max.x, split}, theme::kLine);
    drawActionButtons(menus, "Compare");
    drawTimingPanel(timing, preferences_, context.tools.drawsContinuously);
    timingHeight_ =
        ImGui::GetCursorPosY() - ImGui::GetStyle().ItemSpacing.y + ImGui::GetStyle().WindowPadding.y + 1;
}

} // namespace shadelab
