#pragma once

#include "viewer/lessons/lesson_card.h"
#include "viewer/lessons/slide_view.h"
#include "viewer/lighting/lobe_card.h"
#include "viewer/menus/menus.h"
#include "viewer/overlays/control_handles.h"
#include "viewer/overlays/screenshot_strip.h"
#include "viewer/view/live_view.h"
#include "viewer/view/picture_pointer.h"

namespace shadelab {

/// The part of the window that shows the picture. It lays out the toolbar, the handles and the cards, and
/// gives each the parts of the session that it needs.
class Viewport {
public:
    Viewport(Session& session, Dialogs& dialogs, LiveView& live)
        : session_(session), settings_(session.editor.settings), tools_(session.tools), dialogs_(dialogs),
          live_(live), view_(live.drawn()), pointer_(session, live.drawn()),
          lessonCard_(session.lessons, session.saving) {}

    /// Call it before pictureArea(). Returns true if the slide has changed, come or gone.
    bool updateSlide(ivec2 size);
    void showSlide() const { slide_.show(); }
    /// What the cards leave of the viewport.
    ui::Rect pictureArea(const ui::Rect& whole) const;
    /// `context` is null while nothing is open.
    void layOut(const ui::Rect& whole, const PanelContext* context, std::span<const Menu> menus);
    bool isWalking() const { return tools_.isWalking && pointer_.isWalking(); }

    /// True while the key that shows side A is held.
    static bool isFlipped();

private:
    bool showsToolbar() const { return tools_.hasPanel() && !settings_.overlays.diagram.isOn(); }
    Layout layout() const { return session_.comparison.latest().layout; }
    bool isSideBySide() const { return view_.isComparing() && layout() == Layout::SideBySide; }
    ui::Rect sideArea(const ui::Rect& area, bool isB) const;
    PicturePointer::Side sideAt(const ui::Rect& area, float x) const;
    /// Where the probe and the list of passes lie: over the panel, or else in a strip of their own.
    ui::Rect dockArea(const ui::Rect& whole) const;
    void layOutPicture(const PanelContext& context, const ui::Rect& whole, ui::Rect& free,
                       std::span<const Menu> menus);
    void layOutSlide(const PanelContext& context, const ui::Rect& whole);
    void drawHandles(const PanelContext& context, const ui::Rect& area);
    void drawOverlayMarks(const PanelContext& context, const ui::Rect& area);
    void drawPixelTools(const ui::Rect& area, float top) const;
    void drawCards(const PanelContext& context, const ui::Rect& whole, ui::Rect& free,
                   std::span<const Menu> menus);
    void drawStatus(const ui::Rect& free) const;
    void drawDock(const ui::Rect& whole);
    void drawMessages(const ui::Rect& area, const ui::Rect& free);
    void drawWaiting(const ui::Rect& free);

    Session& session_;
    Settings& settings_;
    Tools& tools_;
    Dialogs& dialogs_;
    LiveView& live_;
    const DrawnView& view_;
    PicturePointer pointer_;
    LessonCard lessonCard_;
    SlideView slide_;
    DiagramInput diagramInput_;
    ControlHandles controlHandles_;
    ScreenshotStrip strip_;
    LobeCard lobeCard_;
    float cardHeight_ = 0; ///< As the last frame drew them.
};

} // namespace shadelab
