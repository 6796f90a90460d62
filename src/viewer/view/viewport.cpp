#include "viewer/view/viewport.h"

#include "base/text.h"
#include "io/readers.h"
#include "measure/comparison.h"
#include "viewer/inspector/model_page.h"
#include "viewer/inspector/section_tools.h"
#include "viewer/menus/toolbar.h"
#include "viewer/overlays/compare_overlay.h"
#include "viewer/overlays/light_gizmos.h"
#include "viewer/overlays/mark_drawing.h"
#include "viewer/overlays/pass_card.h"
#include "viewer/overlays/pixel_tools.h"
#include "viewer/overlays/playback_cards.h"
#include "viewer/overlays/probe_view.h"
#include "viewer/overlays/status_cards.h"

#include <GLFW/glfw3.h>

namespace shadelab {

using ui::em;

bool Viewport::isFlipped() {
    return imgui::isKeyDown(GLFW_KEY_SPACE) && !ImGui::GetIO().WantTextInput;
}

ui::Rect Viewport::dockArea(const ui::Rect& whole) const {
    const vec2 display = ImGui::GetIO().DisplaySize;
    const bool isUsed = (tools_.usesProbe() || tools_.showPasses) && !settings_.overlays.diagram.hasFigure();
    const float left = whole.max.x < display.x || !isUsed
                           ? whole.max.x
                           : std::round(display.x - glm::min(em(20), display.x / 2));
    // In a high window the main techniques stay in reach above it.
    const float top =
        left < whole.max.x || display.y < em(44) ? 0 : glm::min(0.4F * display.y, display.y - em(30));
    return {{left, glm::max(top, whole.min.y)}, display};
}

bool Viewport::updateSlide(ivec2 size) {
    if (tools_.isPresenting && tools_.showPanel && session_.lessons.shown() != nullptr) {
        slide_.update(session_.lessons, session_.workspace.work(), view_.shown(), size);
    } else {
        slide_.clear();
    }
    return slide_.takeChange();
}

ui::Rect Viewport::pictureArea(const ui::Rect& whole) const {
    if (tools_.isPresenting) {
        return slide_.pictureArea().value_or(whole);
    }
    const float room =
        cardHeight_ > 0 ? std::round(glm::min(cardHeight_ + em(0.8F), 0.7F * whole.size().y)) : 0;
    // The sides' labels take the top of the picture, so the toolbar then gets a strip of its own.
    const float strip = showsToolbar() && session_.workspace.work().versus ? std::round(em(2.2F)) : 0;
    return {whole.min + vec2(0, strip), {dockArea(whole).min.x, whole.max.y - room}};
}

ui::Rect Viewport::sideArea(const ui::Rect& area, bool isB) const {
    // An early `return area` makes GCC 12.2's SLP vectoriser lose `max`.
    const vec2 size = isSideBySide() ? vec2(sideSize(Layout::SideBySide, area.size())) : area.size();
    const vec2 corner = area.min + vec2(isSideBySide() && isB ? size.x : 0, 0);
    return {corner, corner + size};
}

/// `x` is a column of the window.
PicturePointer::Side Viewport::sideAt(const ui::Rect& area, float x) const {
    const double split = layout() == Layout::Wipe ? session_.comparison.latest().wipe
                         : isSideBySide()         ? 0.5
                                                  : 0;
    return {pictureIn(view_.b, sideArea(area, x >= area.center().x)),
            view_.isComparing() && (isFlipped() || x < area.min.x + split * area.size().x)};
}

void Viewport::layOut(const ui::Rect& whole, const PanelContext* context, std::span<const Menu> menus) {
    const ui::Scope pane = ui::pane("viewport", whole,
                                    ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollbar |
                                        ImGuiWindowFlags_NoScrollWithMouse);
    const ui::Rect area = pictureArea(whole);
    // The area that is not covered by the toolbar, the sides' labels or cards.
    ui::Rect free{whole.min, {area.max.x, whole.max.y}};
    if (context != nullptr) {
        tools_.isPresenting ? layOutSlide(*context, whole) : layOutPicture(*context, whole, free, menus);
        dialogs_.picture.draw(session_.exports, session_.notices, whole);
        dialogs_.sheet.draw(*session_.workspace.document(), settings_, whole);
    } else if (session_.workspace.progress() == nullptr) {
        ui::badge(fmt::format("Drop a model here ({}), or press {}O to choose one",
                              join(modelExtensions(), ", "), kControlKeyName),
                  area.center(), vec2(0.5F));
    }
    if (!tools_.isPresenting || !session_.screenshots.isPending()) { // A saved slide has none on it.
        drawMessages(area, tools_.isPresenting ? area : free);
    }
}

/// The picture keeps its handles and its tools, and has no cards and no buttons.
void Viewport::layOutSlide(const PanelContext& context, const ui::Rect& whole) {
    const ui::Rect area = pictureArea(whole);
    if (view_.isComparing()) {
        drawDivider(session_.comparison, area,
                    session_.screenshots.isPending() ? std::nullopt : std::optional(area.min.y + em(1.8F)));
    }
    drawHandles(context, area);
    pointer_.update(context.camera, context.scene.bounds(), area, [&](float x) { return sideAt(area, x); });
    if (view_.isSharp && !showsDiagram(settings_)) {
        drawPixelTools(area, area.min.y + em(0.6F));
    }
    if (!view_.isSharp && !pointer_.isWalking() && !ImGui::IsAnyMouseDown() &&
        !session_.playback.isPlaying()) {
        ui::badge("Drawing…", {area.center().x, area.max.y - em(0.6F)}, {0.5F, 1}, theme::kAccent);
    }
    ui::Rect free{whole.min, {area.max.x, whole.max.y}};
    lobeCard_.draw(tools_.showLobes, view_, session_.selection.material, free);
    drawDock(whole);
}

/// Each thing takes the pointer before those that are laid out after it.
void Viewport::layOutPicture(const PanelContext& context, const ui::Rect& whole, ui::Rect& free,
                             std::span<const Menu> menus) {
    const ui::Rect area = pictureArea(whole);
    if (showsToolbar()) {
        const vec2 corner = whole.min + vec2(em(0.6F), em(area.min.y > whole.min.y ? 0.2F : 0.6F));
        free.min.y = drawToolbar(session_, menus, corner, area.size().x - em(1.2F));
    }
    if (view_.isComparing()) {
        free.min.y = area.min.y + em(0.6F) + drawSideLabels(session_.comparison, view_, area, isFlipped());
    }
    free.min.y = glm::max(free.min.y, whole.min.y + em(2.4F));
    strip_.draw(session_.screenshots, free.min + em(0.6F));
    drawHandles(context, area);
    pointer_.update(context.camera, context.scene.bounds(), area, [&](float x) { return sideAt(area, x); });
    if (view_.isSharp && !showsDiagram(settings_)) {
        drawPixelTools(area, free.min.y);
    }
    drawCards(context, whole, free, menus);
    drawStatus({area.min, glm::min(area.max, free.max)});
    drawDock(whole);
}

void Viewport::drawHandles(const PanelContext& context, const ui::Rect& area) {
    const bool editsA = session_.editor.side == Side::A;
    ui::Rect edited = sideArea(area, !editsA);
    const DrawnSide& side = editsA && sideA(session_.workspace.work()) ? view_.a : view_.b;
    if (side.diagram) {
        diagramInput_.takeHandles(side.diagram->diagram, edited, settings_);
    }
    if (settings_.overlays.diagram.replacesPicture()) {
        return;
    }
    if (!settings_.overlays.diagram.hasColumn() && settings_.overlays != OverlaySettings() &&
        context.shown != nullptr) {
        drawOverlayMarks(context, area);
    }
    edited = pictureIn(side, edited);
    if (tools_.showLights) {
        drawLightGizmos(context, edited);
    }
    if (settings_.geometry.controlNet) {
        controlHandles_.draw(context, edited);
    }
    if (settings_.parts.section && tools_.hasPanel()) {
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

void Viewport::drawPixelTools(const ui::Rect& area, float top) const {
    const std::optional<ivec2> pixel = pointer_.pixel();
    const vec2 pointer = ImGui::GetMousePos();
    const bool isPointing = pixel && ImGui::IsWindowHovered() && area.contains(pointer);
    if (tools_.showPlot && view_.pictures) {
        drawBrightnessPlot(*view_.pictures, pixel.value_or(view_.pictures->back().size() / 2).y, area,
                           top - area.min.y - em(0.6F));
    }
    if (tools_.showMagnifier && view_.pictures && isPointing) {
        drawMagnifier(*view_.pictures, *pixel, pointer + em(1.2F), area);
    }
    if (tools_.showPasses && isPointing && live_.isCurrent() && !sideAt(area, pointer.x).isA) {
        ui::badge(describeValuesAt(view_, *pixel), pointer - vec2(0, em(0.6F)),
                  {(pointer.x - area.min.x) / area.size().x, 1});
    }
}

void Viewport::drawCards(const PanelContext& context, const ui::Rect& whole, ui::Rect& free,
                         std::span<const Menu> menus) {
    // A low window has room for only one large card.
    const bool isHigh = whole.size().y >= em(40);
    if (isHigh || !(tools_.showLobes || dialogs_.budget.isOpen())) {
        const bool showsLesson = tools_.page == Page::Lesson && session_.lessons.shown() != nullptr &&
                                 whole.max.x < ImGui::GetIO().DisplaySize.x;
        drawComparisonCard(session_.comparison, view_, lessonCard_, session_.shaders, showsLesson, free);
    }
    if (!dialogs_.budget.isOpen()) {
        lobeCard_.draw(tools_.showLobes, view_, session_.selection.material, free);
    }
    dialogs_.budget.draw(free, sideSize(isSideBySide() ? Layout::SideBySide : Layout::Wipe, whole.size()));
    if (tools_.showPanel) {
        drawReplayCard(settings_, view_, free);
        drawTimeline(session_.playback, context, free);
    }
    // Lines of figures come and go with each new picture. They must not resize the picture in turn.
    const float cards = whole.max.y - free.max.y;
    cardHeight_ = cards > cardHeight_ || cards < cardHeight_ - em(2.6F) || cards == 0 ? cards : cardHeight_;
    if (!tools_.showPanel) {
        return;
    }
    // These two are brief, and a picture that changed its size for them would move under the pointer.
    if (tools_.page != Page::Model && !session_.workspace.work().versus) {
        drawSelectionCard(session_.selection, tools_.page, menus, free);
    }
    if (!dialogs_.budget.isOpen()) {
        drawRecoveryOffer(session_.offer, free);
    }
}

void Viewport::drawStatus(const ui::Rect& free) const {
    const std::string status = view_.isComparing() ? "" : view_.status;
    const bool awaitsProbe = tools_.probe && !(view_.probed && view_.probed->target == tools_.probe);
    const char* hint =
        awaitsProbe          ? "Probing…"
        : tools_.isMeasuring ? "Click two points of the model; Esc ends measuring"
        : tools_.isWalking
            ? "W A S D walk, Q and E go down and up, a drag looks round, the wheel sets the pace; Esc ends"
        : tools_.isProbing && !tools_.probe ? "Click a pixel to see how it was coloured; Esc ends"
                                            : "";
    ui::badge(ui::wrapped(hint, free.size().x - em(3)), {free.center().x, free.max.y - em(0.6F)}, {0.5F, 1},
              theme::kAccent);
    if (settings_.overlays.diagram.isOn()) { // A diagram has its own column at the right.
        ui::badge(status, free.min + em(0.6F), vec2(0), theme::kDimText);
    } else if (view_.draftScale < 1 && *hint == 0 && live_.slowProgress() == nullptr) {
        ui::badge(fmt::format("Drawn at {:.0f}% for speed; it sharpens at rest", 100 * view_.draftScale),
                  free.max - em(0.6F), vec2(1), theme::kDimText);
    } else {
        ui::badge(status, {free.max.x - em(0.6F), free.min.y + em(free.size().x < em(56) ? 2.8F : 0.6F)},
                  {1, 0});
    }
}

void Viewport::drawDock(const ui::Rect& whole) {
    const ProbedPixel* probed =
        view_.probed && view_.probed->target == tools_.probe ? view_.probed.get() : nullptr;
    if (settings_.overlays.diagram.hasColumn() || (probed != nullptr && !probed->probe)) {
        tools_.probe.reset();
    } else if (probed != nullptr) {
        const ui::Rect side = sideArea(pictureArea(whole), !probed->target.isOnSideA);
        if (drawProbe(*probed, tools_, side, dockArea(whole), view_.isComparing())) {
            choosePixel(settings_, probed->target.pixel, side.size());
        }
        return;
    }
    if (tools_.showPasses && !settings_.overlays.diagram.hasFigure()) {
        drawPassCard(tools_.showPasses, view_, settings_, dockArea(whole));
    }
}

void Viewport::drawMessages(const ui::Rect& area, const ui::Rect& free) {
    std::vector<std::string> faults = session_.brdfs.faults();
    faults.insert(faults.end(), view_.faults.begin(), view_.faults.end());
    drawNotices(session_.notices, faults, session_.shaders.faults(), session_.editor, free);
    drawWaiting(free);
    if (session_.exports.isWaitingToQuit()) {
        drawQuitQuestion(session_.exports, area);
    }
}

/// Of several things that are being waited for, it shows the one that holds up the others.
void Viewport::drawWaiting(const ui::Rect& free) {
    constexpr double kNoticeableMs = 400;
    Workspace& workspace = session_.workspace;
    if (const auto activity = session_.exports.activity();
        activity && activity->milliseconds >= kNoticeableMs) {
        if (!drawProgress(free, activity->title, activity->progress)) {
            session_.exports.cancel();
        }
    } else if (const Progress* loading = workspace.progress()) {
        // Each pose of a large animation is prepared, and the card would flicker.
        const bool isNoticed = workspace.isLoading() || workspace.preparingMilliseconds() >= kNoticeableMs;
        if (isNoticed &&
            !drawProgress(free, toString(toPath(workspace.loadingSource()).filename()), *loading)) {
            workspace.isLoading() ? workspace.cancelLoad() : live_.cancel();
        }
    } else if (const Progress* reading = session_.comparison.progress()) {
        if (!drawProgress(free, "Side A", *reading)) {
            session_.comparison.cancelReading();
        }
    } else if (const Progress* drawing = live_.slowProgress();
               drawing && !drawProgress(free, "Drawing", *drawing)) {
        live_.cancel();
    }
}

} // namespace shadelab
