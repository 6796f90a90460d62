#pragma once

#include "viewer/lighting/lobe_card.h"
#include "viewer/menus/menus.h"
#include "viewer/overlays/control_handles.h"
#include "viewer/overlays/probe_view.h"
#include "viewer/overlays/screenshot_strip.h"
#include "viewer/view/diagram_input.h"
#include "viewer/view/picture_stack.h"

namespace shadelab {

/// The part of the window that shows the picture. It lays out the handles and the cards, gives each the parts
/// of the session that it needs, and handles the pointer.
class Viewport {
public:
    Viewport(Session& session, Dialogs& dialogs, PictureStack& pictures)
        : session_(session), settings_(session.editor.settings), tools_(session.tools), dialogs_(dialogs),
          pictures_(pictures), view_(pictures.view) {}

    /// All of the viewport, unless the cards would cover a diagram, or the plots the picture.
    ui::Rect pictureArea(const ui::Rect& whole) const;
    /// `context` is null while nothing is open.
    void layOut(const ui::Rect& whole, const PanelContext* context, std::span<const Menu> menus);
    /// Call it once the picture is sharp.
    void updateProbe();

    /// True while the key that shows side A is held.
    static bool isFlipped();

    bool announcesDrawing = false; ///< The next picture will block the window for a while.

private:
    bool isSideBySide() const { return view_.isComparing() && view_.versus().layout == Layout::SideBySide; }
    ui::Rect sideArea(const ui::Rect& area, bool isB) const;
    bool showsSideA(const ui::Rect& area, float x) const;
    void drawHandles(const PanelContext& context, const ui::Rect& area);
    void drawOverlayMarks(const PanelContext& context, const ui::Rect& area);
    void drawPixelTools(const ui::Rect& area) const;
    void drawCards(const PanelContext& context, const ui::Rect& whole, ui::Rect& free,
                   std::span<const Menu> menus);
    void drawStatus(const ui::Rect& area) const;
    void drawProbe(const ui::Rect& area, const ui::Rect& free);
    void drawMessages(const ui::Rect& area, const ui::Rect& free);
    void takePointer(const PanelContext& context, const ui::Rect& area);
    void takeClick(const Camera& camera, const ui::Rect& side, bool isOnSideA);
    void openProbe(ivec2 pixel, bool isOnSideA);

    Session& session_;
    Settings& settings_;
    Tools& tools_;
    Dialogs& dialogs_;
    PictureStack& pictures_;
    ComparisonView& view_;
    CameraControl cameraControl_;
    DiagramInput diagramInput_;
    ControlHandles controlHandles_;
    ScreenshotStrip strip_;
    LobeCard lobeCard_;
    ProbeView probe_;
    std::optional<ivec2> pointedPixel_;
    bool isDoubleClick_ = false;
    float labelHeight_ = 0; ///< As the last frame drew them.
    float cardHeight_ = 0;
};

} // namespace shadelab
