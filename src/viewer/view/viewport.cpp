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
#include "viewer/overlays/playback_cards.h"
#include "viewer/overlays/status_cards.h"

#include <GLFW/glfw3.h>

namespace shadelab {

using ui::em;

bool Viewport::isFlipped() {
    return imgui::isKeyDown(GLFW_KEY_SPACE) && !ImGui::GetIO().WantTextInput;
}

ui::Rect Viewport::pictureArea(const ui::Rect& whole) const {
    const bool makesRoom = tools_.showLobes || session_.workspace.saved().settings.overlays.diagram.isOn() ||
                           settings_.overlays.diagram.replacesPicture();
    const float most = whole.size().y * (tools_.showLobes ? 0.65F : 0.5F);
    const float room = makesRoom && cardHeight_ > 0 ? std::round(glm::min(cardHeight_ + em(0.8F), most)) : 0;
    return {whole.min, whole.max - vec2(0, room)};
}

ui::Rect Viewport::sideArea(const ui::Rect& area, bool isB) const {
    // An early `return area` makes GCC 12.2's SLP vectoriser lose `max`.
    const vec2 size = isSideBySide() ? vec2(sideSize(Layout::SideBySide, area.size())) : area.size();
    const vec2 corner = area.min + vec2(isSideBySide() && isB ? size.x : 0, 0);
    return {corner, corner + size};
}

/// `x` is a column of the window.
bool Viewport::showsSideA(const ui::Rect& area, float x) const {
    const double split = view_.versus().layout == Layout::Wipe ? view_.versus().wipe
                         : isSideBySide()                      ? 0.5
                                                               : 0;
    return view_.isComparing() && (isFlipped() || x < area.min.x + split * area.size().x);
}

void Viewport::layOut(const ui::Rect& whole, const PanelContext* context, std::span<const Menu> menus) {
    const ui::Scope pane = ui::pane("viewport", whole,
                                    ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollbar |
                                        ImGuiWindowFlags_NoScrollWithMouse);
    const ui::Rect area = pictureArea(whole);
    // The area that is not covered by the sides' labels or by cards.
    ui::Rect free{whole.min + vec2(0, glm::max(labelHeight_ + em(0.6F), em(2.4F))), whole.max};
    if (context != nullptr) {
        strip_.draw(session_.screenshots, free.min + em(0.6F));
        drawHandles(*context, area);
        takePointer(*context, area);
        if (view_.isSharp() && !showsDiagram(settings_)) {
            drawPixelTools(area);
        }
        drawCards(*context, whole, free, menus);
        drawStatus({area.min, glm::min(area.max, free.max)});
        if (tools_.isMeasuring) {
            ui::badge("Click two points of the model; Esc ends measuring",
                      {free.center().x, free.max.y - em(0.6F)}, {0.5F, 1}, theme::kAccent);
        }
        if (view_.isSharp() && tools_.page == Page::Shading) {
            drawProbe(area, free);
        }
        dialogs_.picture.draw(session_.exports, session_.notices, area);
        dialogs_.sheet.draw(*session_.workspace.document(), settings_, area);
    } else if (session_.workspace.progress() == nullptr) {
        ui::badge(fmt::format("Drop a model here ({}), or press {}O to choose one",
                              join(modelExtensions(), ", "), kControlKeyName),
                  area.center(), vec2(0.5F));
    }
    drawMessages(area, free);
}

/// Handles come first, so that they take the pointer before the picture does.
void Viewport::drawHandles(const PanelContext& context, const ui::Rect& area) {
    const bool editsA = session_.editor.side == Side::A;
    ui::Rect edited = sideArea(area, !editsA);
    const DiagramView& diagram = pictures_.diagrams[editsA && sideA(session_.workspace.work()) ? 0 : 1];
    labelHeight_ = view_.isComparing() ? drawSideLabels(session_.comparison, view_, area, isFlipped()) : 0;
    if (diagram.diagram() != nullptr) {
        diagramInput_.takeHandles(*diagram.diagram(), edited, settings_);
    }
    if (settings_.overlays.diagram.replacesPicture()) {
        return;
    }
    if (!settings_.overlays.diagram.hasColumn() && settings_.overlays != OverlaySettings() &&
        context.shown != nullptr) {
        drawOverlayMarks(context, area);
    }
    edited = diagram.pictureIn(edited);
    if (tools_.showLights) {
        drawLightGizmos(context, edited);
    }
    if (settings_.geometry.controlNet) {
        controlHandles_.draw(context, edited);
    }
    if (settings_.parts.section && tools_.showPanel) {
        drawSectionHandle(context, edited);
    }
}

void Viewport::drawOverlayMarks(const PanelContext& context, const ui::Rect& area) {
    for (size_t i = 0; i < (isSideBySide() ? 2U : 1U); ++i) {
        const ui::Rect side = sideArea(area, i == 0);
        const ui::Scope id = ui::withId(i);
        const MarkSpace space{context.camera, side.size(), em(1)};
        drawMarks(marksOf(*context.shown->scene, settings_.overlays, space), side);
        if (const std::optional<dvec3> axis =
                settings_.overlays.axes ? clickedAxis(space, side) : std::nullopt) {
            session_.editor.lookAlong(*axis);
        }
    }
}

void Viewport::drawPixelTools(const ui::Rect& area) const {
    if (tools_.showPlot) {
        drawBrightnessPlot(view_.images(), pointedPixel_.value_or(view_.images()[1].size() / 2).y, area,
                           labelHeight_);
    }
    if (tools_.showMagnifier && pointedPixel_ && ImGui::IsWindowHovered()) {
        drawMagnifier(view_.images(), *pointedPixel_, vec2(ImGui::GetMousePos()) + em(1.2F), area);
    }
}

void Viewport::drawCards(const PanelContext& context, const ui::Rect& whole, ui::Rect& free,
                         std::span<const Menu> menus) {
    if (!tools_.showLobes || whole.size().y >= em(40)) { // A low window has no room for both cards.
        drawComparisonCard(session_.comparison, view_, session_.lessons, session_.saving, free);
    }
    lobeCard_.draw(tools_.showLobes, view_, session_.selection.material, free);
    // The metrics' line comes and goes with each new picture. It must not resize the picture in turn.
    const float cards = whole.max.y - free.max.y;
    cardHeight_ = cards > cardHeight_ || cards < cardHeight_ - em(2.6F) ? cards : cardHeight_;
    dialogs_.budget.draw(free);
    if (!tools_.showPanel) {
        return;
    }
    drawReplayCard(settings_, view_.b().traced(), free);
    drawTimeline(session_.playback, context, free);
    if (tools_.page != Page::Model && !session_.workspace.work().versus) {
        drawSelectionCard(session_.selection, tools_.page, menus, free);
    }
    if (!dialogs_.budget.isOpen()) {
        drawRecoveryOffer(session_.offer, free);
    }
}

void Viewport::drawStatus(const ui::Rect& area) const {
    const std::string status = view_.isComparing() ? "" : view_.b().status();
    const double scale = view_.draft().scale();
    if (announcesDrawing) {
        ui::badge("Drawing…", area.max - em(0.6F), vec2(1), theme::kAccent);
    } else if (settings_.overlays.diagram.isOn()) { // A diagram has its own column at the right.
        ui::badge(status, area.min + em(0.6F), vec2(0), theme::kDimText);
    } else if (scale < 1 && view_.b().traced() == nullptr) {
        ui::badge(fmt::format("Drawn at {:.0f}% for speed; it sharpens at rest", 100 * scale),
                  area.max - em(0.6F), vec2(1), theme::kDimText);
    } else {
        ui::badge(status, {area.max.x - em(0.6F), area.min.y + em(0.6F)}, {1, 0});
    }
}

void Viewport::drawProbe(const ui::Rect& area, const ui::Rect& free) {
    if (!tools_.probe || settings_.overlays.diagram.hasColumn()) {
        tools_.probe.reset();
        return;
    }
    // Where the card would cover a side, or has too little room, it lies over the foot of the panel.
    const vec2 display = ImGui::GetIO().DisplaySize;
    const bool docks =
        area.max.x < display.x && (isSideBySide() || free.size().y < em(16) || free.size().x < em(50));
    const ui::Rect dock{{area.max.x, glm::max(glm::min(0.4F * display.y, display.y - em(24)), area.min.y)},
                        display};
    const ProbeTarget target = *tools_.probe;
    const ui::Rect side = sideArea(area, !target.isOnSideA);
    if (probe_.draw(tools_, side, docks ? dock : free, view_.isComparing())) {
        choosePixel(settings_, target.pixel, side.size());
    }
}

void Viewport::updateProbe() {
    if (!tools_.probe) {
        probe_ = {};
        return;
    }
    const bool isOnA = tools_.probe->isOnSideA;
    const std::optional<Settings> side = isOnA ? pictures_.settingsOfA() : pictures_.settings();
    if (!side) {
        tools_.probe.reset();
        return;
    }
    RenderView& view = isOnA ? view_.a() : view_.b();
    Settings settings = probedSettings(*side);
    settings.engine.samples = view.samples();
    if (const std::optional<Shot> probed = session_.workspace.shotFor(settings)) {
        probe_.update(tools_.probe, view.engines(), *probed);
    }
}

void Viewport::drawMessages(const ui::Rect& area, const ui::Rect& free) {
    std::vector<std::string> faults = session_.brdfs.faults();
    for (const std::string& fault : view_.faults()) {
        faults.push_back(fault);
    }
    if (const std::string& fault = pictures_.diagrams[1].fault();
        !fault.empty() && fault != view_.b().fault()) {
        faults.push_back(fault);
    }
    drawNotices(session_.notices, faults, session_.editor, free);
    Exports& exports = session_.exports;
    const char* title =
        exports.isWaitingToQuit() ? "Saving first; quit again to give it up" : "Drawing the picture to save";
    if (exports.progress() && !drawProgress(area, title, *exports.progress())) {
        exports.cancel();
    }
    Workspace& workspace = session_.workspace;
    if (const Progress* progress = workspace.progress();
        progress != nullptr &&
        !drawProgress(area, toString(toPath(workspace.loadingSource()).filename()), *progress)) {
        workspace.cancelLoad();
    }
}

void Viewport::takePointer(const PanelContext& context, const ui::Rect& area) {
    const ImGuiIO& io = ImGui::GetIO();
    const bool released = ui::hitArea("picture", area.min, area.size(), "",
                                      ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                                          ImGuiButtonFlags_MouseButtonMiddle);
    // A drag stays on the side where it began.
    const int button = io.MouseDown[1] ? 1 : io.MouseDown[2] ? 2 : 0;
    const float x = ImGui::IsItemActive() ? io.MouseClickedPos[button].x : io.MousePos.x;
    const DiagramView& diagram = pictures_.diagrams[1];
    const ui::Rect side = diagram.pictureIn(sideArea(area, x >= area.center().x));
    if (ImGui::IsItemHovered()) {
        pointedPixel_ = vec2(io.MousePos) - side.min;
    }
    if (ImGui::IsItemActivated()) {
        isDoubleClick_ = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
    }
    const bool isClick = released && pointedPixel_ && ImGui::IsMouseReleased(ImGuiMouseButton_Left) &&
                         !isDoubleClick_ && io.MouseDragMaxDistanceSqr[0] < 9;
    if (settings_.overlays.diagram.replacesPicture()) {
        if (diagram.observation() != nullptr &&
            !diagramInput_.moveObserver(diagram, side, context.scene.bounds(), settings_) && isClick) {
            chooseObservedRay(diagram, side, settings_);
        }
        return;
    }
    const auto surfaceAt = [&](const dvec2& ndc) { return view_.b().surfaceAt(ndc); };
    const bool arcball = session_.preferences->arcball;
    if (cameraControl_.update({context.camera, context.scene.bounds(), side, surfaceAt, arcball},
                              settings_)) {
        tools_.probe.reset();
    } else if (isClick && side.contains(io.MousePos)) {
        takeClick(context.camera, side, showsSideA(area, x));
    }
}

void Viewport::takeClick(const Camera& camera, const ui::Rect& side, bool isOnSideA) {
    const vec2 pointer = ImGui::GetMousePos();
    const Shot* shown = (isOnSideA && sideA(session_.workspace.work()) ? view_.a() : view_.b()).shot();
    const std::optional<Pick> pick =
        shown != nullptr ? pickAt(*shown, camera, side.toNdc(glm::floor(pointer) + 0.5F)) : std::nullopt;
    if (tools_.isMeasuring) {
        if (pick) {
            const bool snaps =
                glm::distance(side.fromNdc(camera.project(pick->nearestCorner)), pointer) < em(0.6F);
            session_.editor.addRulerPoint(snaps ? pick->nearestCorner : pick->position);
        }
        return;
    }
    // Under radiosity a click shows the patch's form factors, in place of the probe.
    if (settings_.overlays.diagram.explainsRays() ||
        (pick && engineOf(settings_).has(Feature::Patches) && tools_.page == Page::Shading)) {
        choosePixel(settings_, pointer - side.min, side.size());
        return;
    }
    session_.selection.selectPicked(pick, pick && shown->settings.output.view != View::Parts);
    if (tools_.page == Page::Shading) {
        openProbe(pointer - side.min, isOnSideA);
    }
}

void Viewport::openProbe(ivec2 pixel, bool isOnSideA) {
    if (!isOnSideA || sideA(session_.workspace.work())) {
        tools_.probe = {pixel, isOnSideA};
    } else if (view_.isSharp()) {
        const Image& image = view_.images()[0];
        const ivec2 at = glm::clamp(pixel, ivec2(0), image.size() - 1);
        const vec4 levels = 255.0F * image.at(at.x, at.y);
        tools_.probe.reset();
        session_.notices.toast(fmt::format("A is an image, which shows {:.0f}, {:.0f}, {:.0f} here", levels.r,
                                           levels.g, levels.b));
    }
}

} // namespace shadelab
