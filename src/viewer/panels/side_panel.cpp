#include "viewer/panels/side_panel.h"

#include "viewer/lighting/brdf_controls.h"
#include "viewer/panels/setting_controls.h"
#include "viewer/viewer_state.h"
#include <algorithm>

namespace shadelab {
namespace {

void drawGroups(ViewerState& viewer, const PanelContext& context) {
    for (const SettingGroup& group : settingGroups()) {
        const bool isFirst = &group == settingGroups().data();
        const bool applies =
            std::any_of(group.settings.begin(), group.settings.end(), [&](const Setting& setting) {
                return setting.whyUnused == nullptr ||
                       setting.whyUnused(context.settings, context.summary) == nullptr;
            });
        if (isFirst || (applies && group.page == Page::Shading && ui::section(group.title))) {
            for (const Setting& setting : group.settings) {
                drawSettingControl(setting, context, isFirst);
                if (setting.key == "lighting" && context.settings.lighting.model == fileLighting()) {
                    drawBrdfControls(viewer, context);
                }
            }
            ImGui::Spacing();
        }
    }
}

} // namespace

void SidePanel::draw(const ui::Rect& area, ViewerState& viewer, const PanelContext* context,
                     std::span<const Menu> menus) {
    if (context != nullptr && viewer.state.page == Page::Model) {
        const ui::Scope page = ui::pane("model", area);
        modelPage_.draw(viewer, *context, menus);
        return;
    }
    const float split =
        context == nullptr ? area.max.y : area.max.y - glm::min(timingHeight_, area.size().y / 2);
    if (const ui::Scope settings = ui::pane("settings", {area.min, {area.max.x, split}});
        settings && context != nullptr) {
        drawGroups(viewer, *context);
    }
    if (context == nullptr) {
        return;
    }
    const ui::Scope footer = ui::pane("timing", {{area.min.x, split}, area.max});
    ImGui::GetWindowDrawList()->AddLine({area.min.x, split}, {area.max.x, split}, theme::kLine);
    drawActionButtons(menus, "Compare");
    drawTimingPanel(viewer.comparison.b().timing(), context->state);
    timingHeight_ =
        ImGui::GetCursorPosY() - ImGui::GetStyle().ItemSpacing.y + ImGui::GetStyle().WindowPadding.y + 1;
}

} // namespace shadelab
