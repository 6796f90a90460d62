#include "viewer/view/viewport.h"

#include "analysis/comparison.h"
#include "base/text.h"
#include "io/readers.h"
#include "viewer/menus/action.h"
#include "viewer/overlays/compare_overlay.h"
#include "viewer/overlays/light_gizmos.h"
#include "viewer/overlays/pixel_tools.h"
#include "viewer/overlays/replay_card.h"

#include <GLFW/glfw3.h>
#include <fmt/format.h>

namespace shadelab {

namespace {

using ui::em;

/// Where side A or B lies.
ui::Rect sideArea(const ComparisonView& comparison, const ui::Rect& area, bool isB) {
    if (!comparison.isComparing() || comparison.layout != Layout::SideBySide) {
        return area;
    }
    const vec2 size = sideSize(comparison.layout, area.size());
    const vec2 corner = area.min + vec2(isB ? size.x : 0, 0);
    return {corner, corner + size};
}

/// True if what is shown at a column of the window is side A.
bool showsSideA(const ComparisonView& comparison, const ui::Rect& area, float x) {
    const double split = comparison.layout == Layout::Wipe         ? comparison.wipe
                         : comparison.layout == Layout::SideBySide ? 0.5
                                                                   : 0;
    return comparison.isComparing() && (Viewport::isFlipped() || x < area.min.x + split * area.size().x);
}

void openProbe(ViewerState& viewer, ivec2 pixel, bool isOnSideA) {
    if (!isOnSideA || viewer.workspace.pinned) {
        viewer.probe.open(pixel, isOnSideA);
    } else if (viewer.comparison.isSharp()) {
        const Image& image = viewer.comparison.images()[0];
        const ivec2 at = glm::clamp(pixel, ivec2(0), image.size() - 1);
        const vec4 levels = 255.0F * image.at(at.x, at.y);
        viewer.probe.close();
        viewer.notices.toast(fmt::format("A is an image, which shows {:.0f}, {:.0f}, {:.0f} here", levels.r,
                                         levels.g, levels.b));
    }
}

void drawStatus(ComparisonView& comparison, const ui::Rect& area) {
    if (comparison.draft().scale() < 1 && comparison.b().traced() == nullptr) {
        ui::badge(
            fmt::format("Drawn at {:.0f}% for speed; it sharpens at rest", 100 * comparison.draft().scale()),
            area.max - em(0.6F), vec2(1), theme::kDimText);
    } else if (!comparison.isComparing() &&
               (comparison.b().traced() != nullptr || comparison.b().isStandIn())) {
        ui::badge(comparison.b().status(), {area.max.x - em(0.6F), area.min.y + em(0.6F)}, {1, 0});
    }
}

} // namespace

bool Viewport::isFlipped() {
    return imgui::isKeyDown(GLFW_KEY_SPACE) && !ImGui::GetIO().WantTextInput;
}

void Viewport::layOut(ViewerState& viewer, const ui::Rect& area, const PanelContext* context) {
    const ui::Scope pane = ui::pane("viewport", area,
                                    ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollbar |
                                        ImGuiWindowFlags_NoScrollWithMouse);
    ComparisonView& comparison = viewer.comparison;
    ui::Rect free = area;
    if (context != nullptr) {
        // Handles come first, so that they take the pointer before the picture does.
        const ui::Rect belowLabels{area.min + vec2(0, glm::max(labelHeight_ + em(0.6F), em(2.4F))), area.max};
        viewer.captures.drawStrip(viewer, belowLabels);
        if (viewer.state.showLights) {
            drawLightGizmos(*context, sideArea(comparison, area, true));
        }
        if (context->settings.geometry.controlNet) {
            controlHandles_.draw(*context, sideArea(comparison, area, true));
        }
        labelHeight_ = comparison.isComparing() ? drawSideLabels(comparison, area, isFlipped()) : 0;
        takePointer(viewer, *context, area);
        if (comparison.isSharp()) {

            if (viewer.state.showPlot) {
                drawBrightnessPlot(comparison.images(),
                                   pointedPixel_.value_or(comparison.images()[1].size() / 2).y, area);
            }
            if (viewer.state.showMagnifier && pointedPixel_ && ImGui::IsWindowHovered()) {
                drawMagnifier(comparison.images(), *pointedPixel_, vec2(ImGui::GetMousePos()) + em(1.2F),
                              area);
            }
        }
        drawStatus(comparison, area);
        free.max.y -= comparison.isComparing() ? drawComparisonCard(viewer, area) : 0;
        free.max.y -= drawReplayCard(viewer, free);
        free.max.y -= viewer.timeline.draw(*context, free);
        if (comparison.isSharp()) {
            viewer.probe.draw(sideArea(comparison, area, !viewer.probe.isOnSideA()),
                              {belowLabels.min, free.max}, viewer.state.selectedLight,
                              comparison.isComparing());
        }
        viewer.exportDialog.draw(area);
    } else if (viewer.workspace.progress() == nullptr) {
        ui::badge(fmt::format("Drop a model here ({}), or press {} to choose one",
                              join(modelExtensions(), ", "), Shortcut{GLFW_KEY_O, true}.name()),
                  area.center(), vec2(0.5F));
    }
    viewer.notices.draw(free, comparison.faults(), viewer.workspace.settings);
    if (viewer.exporting != nullptr && !drawProgress(area, "Drawing for the file", *viewer.exporting)) {
        viewer.exporting->cancel();
    }
    const Progress* progress = viewer.workspace.progress();
    if (progress != nullptr &&
        !drawProgress(area, toString(toPath(viewer.workspace.loadingSource()).filename()), *progress)) {
        viewer.workspace.cancelLoad();
    }
}

void Viewport::takePointer(ViewerState& viewer, const PanelContext& context, const ui::Rect& area) {
    const ImGuiIO& io = ImGui::GetIO();
    ImGui::SetCursorScreenPos(area.min);
    const bool released =
        ImGui::InvisibleButton("picture", area.size(),
                               ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                                   ImGuiButtonFlags_MouseButtonMiddle);
    const float x = ImGui::IsItemActive() ? io.MouseClickedPos[io.MouseDown[1]   ? 1
                                                               : io.MouseDown[2] ? 2
                                                                                 : 0]
                                                .x
                                          : io.MousePos.x;
    const ui::Rect side = sideArea(viewer.comparison, area, x >= area.center().x);
    if (ImGui::IsItemHovered()) {
        pointedPixel_ = vec2(io.MousePos) - side.min;
    }
    if (ImGui::IsItemActivated()) {
        isDoubleClick_ = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
    }
    const auto surfaceAt = [&](const dvec2& ndc) { return viewer.comparison.b().surfaceAt(ndc); };
    if (cameraControl_.update(
            {context.camera, context.scene.bounds(), side, surfaceAt, viewer.state.preferences.arcball},
            viewer.workspace.settings)) {
        viewer.probe.close();
    } else if (released && pointedPixel_ && ImGui::IsMouseReleased(ImGuiMouseButton_Left) &&
               !isDoubleClick_ && io.MouseDragMaxDistanceSqr[0] < 9) {
        openProbe(viewer, *pointedPixel_, showsSideA(viewer.comparison, area, x));
    }
}

} // namespace shadelab
