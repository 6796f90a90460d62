#include "viewer/view/viewport.h"

#include "base/text.h"
#include "io/readers.h"
#include "measure/comparison.h"
#include "render/view/picking.h"
#include "viewer/inspector/model_page.h"
#include "viewer/inspector/section_tools.h"
#include "viewer/overlays/compare_overlay.h"
#include "viewer/overlays/light_gizmos.h"
#include "viewer/overlays/mark_drawing.h"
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
    if (!isOnSideA || sideA(viewer.workspace.work)) {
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

/// A third click starts afresh.
void addToRuler(std::vector<dvec3>& points, const Pick& pick, const Camera& camera, const ui::Rect& side) {
    const vec2 corner = side.fromNdc(camera.project(pick.nearestCorner));
    const bool snaps = glm::distance(corner, vec2(ImGui::GetMousePos())) < em(0.6F);
    points.resize(points.size() % 2);
    points.push_back(snaps ? pick.nearestCorner : pick.position);
}

void takeClick(ViewerState& viewer, const ui::Rect& side, bool isOnSideA) {
    const vec2 pointer = ImGui::GetMousePos();
    const bool picksA = isOnSideA && sideA(viewer.workspace.work);
    const Shot* shown = (picksA ? viewer.comparison.a() : viewer.comparison.b()).shot();
    const std::optional<Pick> pick =
        shown != nullptr ? pickAt(*shown, *viewer.camera, side.toNdc(glm::floor(pointer) + 0.5F))
                         : std::nullopt;
    if (viewer.state.isMeasuring) {
        if (pick) {
            addToRuler(viewer.settings.overlays.ruler, *pick, *viewer.camera, side);
        }
        return;
    }
    // A patch is best explained by its form factors.
    if (viewer.settings.overlays.diagram.explainsRays() ||
        (pick && engineOf(viewer.settings).has(Feature::Patches) && viewer.state.page == Page::Shading)) {
        choosePixel(viewer.settings, pointer - side.min, side.size());
        return;
    }
    Selection& selection = viewer.selection;
    // The picture may still be that of the document before.
    const bool selects = pick && pick->part < selection.tree().partCount();
    selection.select(selects ? std::optional(selection.tree().entryOf(pick->part)) : std::nullopt);
    if (selects && shown->settings.output.view != View::Parts) {
        selection.material = pick->material->name;
    }
    if (viewer.state.page == Page::Shading) {
        openProbe(viewer, pointer - side.min, isOnSideA);
    }
}

void drawOverlayMarks(ViewerState& viewer, const PanelContext& context, const ui::Rect& area) {
    const OverlaySettings& overlays = context.settings.overlays;
    if (overlays == OverlaySettings() || context.shown == nullptr) {
        return;
    }
    const bool hasTwo = sideArea(viewer.comparison, area, true).min != area.min;
    for (const bool isB : {true, false}) {
        const ui::Rect side = sideArea(viewer.comparison, area, isB);
        const ui::Scope id = ui::withId(isB ? "B" : "A");
        const MarkSpace space{context.camera, side.size(), em(1)};
        if (isB || hasTwo) {
            drawMarks(marksOf(*context.shown->scene, overlays, space), side);
        }
        if (const std::optional<dvec3> axis =
                overlays.axes && (isB || hasTwo) ? clickedAxis(space, side) : std::nullopt) {
            lookAlong(*axis, context.camera, context.settings);
        }
    }
}

/// Where the probe's card would cover a side or its own point, or has too little room, it lies over the foot
/// of the panel.
ui::Rect roomForProbe(const ViewerState& viewer, const ui::Rect& area, const ui::Rect& free) {
    const vec2 display = ImGui::GetIO().DisplaySize;
    const bool isSideBySide = sideArea(viewer.comparison, area, true).min != area.min;
    const bool docks =
        area.max.x < display.x && (isSideBySide || free.size().y < em(16) || free.size().x < em(50));
    return docks
               ? ui::Rect{{area.max.x, glm::max(glm::min(0.4F * display.y, display.y - em(24)), area.min.y)},
                          display}
               : free;
}

void drawProbe(ViewerState& viewer, const ui::Rect& area, const ui::Rect& free) {
    const ui::Rect side = sideArea(viewer.comparison, area, !viewer.probe.isOnSideA());
    if (viewer.settings.overlays.diagram.hasColumn()) {
        viewer.probe.close();
    }
    if (const std::optional<ivec2> pixel =
            viewer.probe.draw(side, roomForProbe(viewer, area, free), viewer.state.selectedLight,
                              viewer.comparison.isComparing())) {
        choosePixel(viewer.settings, *pixel, side.size());
    }
}

void drawStatus(ViewerState& viewer, const ui::Rect& area, bool hasDiagram) {
    ComparisonView& comparison = viewer.comparison;
    if (viewer.state.announcesDrawing) {
        ui::badge("Drawing…", area.max - em(0.6F), vec2(1), theme::kAccent);
    } else if (hasDiagram) { // Its own column is at the right.
        if (const std::string status = comparison.isComparing() ? "" : comparison.b().status();
            !status.empty()) {
            ui::badge(status, area.min + em(0.6F), vec2(0), theme::kDimText);
        }
    } else if (comparison.draft().scale() < 1 && comparison.b().traced() == nullptr) {
        ui::badge(
            fmt::format("Drawn at {:.0f}% for speed; it sharpens at rest", 100 * comparison.draft().scale()),
            area.max - em(0.6F), vec2(1), theme::kDimText);
    } else if (!comparison.isComparing() && !comparison.b().status().empty()) {
        ui::badge(comparison.b().status(), {area.max.x - em(0.6F), area.min.y + em(0.6F)}, {1, 0});
    }
}

} // namespace

bool Viewport::isFlipped() {
    return imgui::isKeyDown(GLFW_KEY_SPACE) && !ImGui::GetIO().WantTextInput;
}

ui::Rect Viewport::pictureArea(const ViewerState& viewer, const ui::Rect& whole) const {
    const bool makesRoom = viewer.state.showLobes ||
                           viewer.workspace.saved().settings.overlays.diagram.isOn() ||
                           viewer.settings.overlays.diagram.replacesPicture();
    const float room = makesRoom && cardHeight_ > 0
                           ? glm::min(std::round(cardHeight_ + em(0.8F)),
                                      std::round(whole.size().y * (viewer.state.showLobes ? 0.65F : 0.5F)))
                           : 0;
    return {whole.min, whole.max - vec2(0, room)};
}

/// Handles come first, so that they take the pointer before the picture does.
void Viewport::drawHandles(ViewerState& viewer, const PanelContext& context, const ui::Rect& area) {
    ui::Rect edited = sideArea(viewer.comparison, area, viewer.state.side != Side::A);
    const DiagramView& diagram =
        viewer.diagrams[viewer.state.side == Side::A && sideA(viewer.workspace.work) ? 0 : 1];
    labelHeight_ = viewer.comparison.isComparing() ? drawSideLabels(viewer, area, isFlipped()) : 0;
    if (diagram.diagram() != nullptr) {
        diagramInput_.takeHandles(*diagram.diagram(), edited, context.settings);
    }
    if (context.settings.overlays.diagram.replacesPicture()) {
        return;
    }
    if (!context.settings.overlays.diagram.hasColumn()) {
        drawOverlayMarks(viewer, context, area);
    }
    edited = diagram.pictureIn(edited);
    if (viewer.state.showLights) {
        drawLightGizmos(context, edited);
    }
    if (context.settings.geometry.controlNet) {
        controlHandles_.draw(context, edited);
    }
    if (context.settings.parts.section && viewer.state.showPanel) {
        drawSectionHandle(context, edited);
    }
}

void Viewport::drawPixelTools(ViewerState& viewer, const ui::Rect& area) const {
    ComparisonView& comparison = viewer.comparison;
    if (viewer.state.showPlot) {
        drawBrightnessPlot(comparison.images(), pointedPixel_.value_or(comparison.images()[1].size() / 2).y,
                           area, labelHeight_);
    }
    if (viewer.state.showMagnifier && pointedPixel_ && ImGui::IsWindowHovered()) {
        drawMagnifier(comparison.images(), *pointedPixel_, vec2(ImGui::GetMousePos()) + em(1.2F), area);
    }
}

void Viewport::layOut(ViewerState& viewer, const ui::Rect& whole, const PanelContext* context,
                      std::span<const Menu> menus) {
    const ui::Scope pane = ui::pane("viewport", whole,
                                    ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollbar |
                                        ImGuiWindowFlags_NoScrollWithMouse);
    ComparisonView& comparison = viewer.comparison;
    const ui::Rect area = pictureArea(viewer, whole);
    // What the sides' labels and the cards leave.
    ui::Rect free{whole.min + vec2(0, glm::max(labelHeight_ + em(0.6F), em(2.4F))), whole.max};
    if (context != nullptr) {
        viewer.captures.drawStrip(viewer, {free.min, area.max});
        drawHandles(viewer, *context, area);
        takePointer(viewer, *context, area);
        if (comparison.isSharp() && !showsDiagram(context->settings)) {
            drawPixelTools(viewer, area);
        }
        // A low window has no room for both.
        const bool showsOnlyLobes = viewer.state.showLobes && whole.size().y < em(40);
        free.max.y -= showsOnlyLobes ? 0 : drawComparisonCard(viewer, whole);
        free.max.y -= viewer.lobeCard.draw(viewer, free);
        const float cards = whole.max.y - free.max.y;
        // A line of figures that comes and goes with each new picture must not itself ask for one.
        cardHeight_ = cards > cardHeight_ || cards < cardHeight_ - em(2.6F) ? cards : cardHeight_;
        free.max.y -= viewer.choiceCard.draw(viewer, free);
        free.max.y -= drawReplayCard(viewer, free);
        free.max.y -= viewer.timeline.draw(*context, free);
        free.max.y -= drawSelectionCard(viewer, menus, free);
        free.max.y -= viewer.choiceCard.isOpen() ? 0 : viewer.offer.draw(viewer, free);
        drawStatus(viewer, {area.min, glm::min(area.max, free.max)},
                   context->settings.overlays.diagram.isOn());
        if (viewer.state.isMeasuring) {
            ui::badge("Click two points of the model; Esc ends measuring",
                      {free.center().x, free.max.y - em(0.6F)}, {0.5F, 1}, theme::kAccent);
        }
        if (comparison.isSharp() && viewer.state.page == Page::Shading) {
            drawProbe(viewer, area, free);
        }
        viewer.exportDialog.draw(viewer, area);
        viewer.sheetDialog.draw(viewer, area);
    } else if (viewer.workspace.progress() == nullptr) {
        ui::badge(fmt::format("Drop a model here ({}), or press {} to choose one",
                              join(modelExtensions(), ", "), Shortcut{GLFW_KEY_O, true}.name()),
                  area.center(), vec2(0.5F));
    }
    std::vector<std::string> faults = viewer.brdfCheck.faults(viewer);
    for (const std::string& fault : comparison.faults()) {
        faults.push_back(fault);
    }
    if (const std::string& fault = viewer.diagrams[1].fault();
        !fault.empty() && fault != comparison.b().fault()) {
        faults.push_back(fault);
    }
    viewer.notices.draw(free, faults, viewer.settings);
    const char* title =
        viewer.quitsAfterExport ? "Saving first; quit again to give it up" : "Drawing the picture to save";
    if (viewer.exporting != nullptr && !drawProgress(area, title, *viewer.exporting)) {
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
    const ui::Rect side =
        viewer.diagrams[1].pictureIn(sideArea(viewer.comparison, area, x >= area.center().x));
    if (ImGui::IsItemHovered()) {
        pointedPixel_ = vec2(io.MousePos) - side.min;
    }
    if (ImGui::IsItemActivated()) {
        isDoubleClick_ = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
    }
    const bool isClick = released && pointedPixel_ && ImGui::IsMouseReleased(ImGuiMouseButton_Left) &&
                         !isDoubleClick_ && io.MouseDragMaxDistanceSqr[0] < 9;
    if (viewer.settings.overlays.diagram.replacesPicture()) {
        const DiagramView& diagram = viewer.diagrams[1];
        if (diagram.observation() != nullptr &&
            !diagramInput_.moveObserver(diagram, side, context.scene.bounds(), viewer.settings) && isClick) {
            chooseObservedRay(diagram, side, viewer.settings);
        }
        return;
    }
    const auto surfaceAt = [&](const dvec2& ndc) { return viewer.comparison.b().surfaceAt(ndc); };
    if (cameraControl_.update(
            {context.camera, context.scene.bounds(), side, surfaceAt, viewer.state.preferences->arcball},
            viewer.settings)) {
        viewer.probe.close();
    } else if (isClick && side.contains(io.MousePos)) {
        takeClick(viewer, side, showsSideA(viewer.comparison, area, x));
    }
}

} // namespace shadelab
