#pragma once

#include "viewer/menus/action.h"
#include "viewer/overlays/control_handles.h"
#include "viewer/panels/panel_context.h"
#include "viewer/view/camera_control.h"
#include "viewer/view/diagram_input.h"
#include "viewer/viewer_state.h"

namespace shadelab {

/// The part of the window that shows the picture: what lies over it, and what the pointer does there.
class Viewport {
public:
    /// All of the viewport, unless the cards would cover a diagram, or the plots the picture.
    ui::Rect pictureArea(const ViewerState& viewer, const ui::Rect& whole) const;

    /// `context` is null while nothing is open.
    void layOut(ViewerState& viewer, const ui::Rect& whole, const PanelContext* context,
                std::span<const Menu> menus);

    /// True while the key that shows side A is held.
    static bool isFlipped();

private:
    void drawHandles(ViewerState& viewer, const PanelContext& context, const ui::Rect& area);
    void drawPixelTools(ViewerState& viewer, const ui::Rect& area) const;
    void takePointer(ViewerState& viewer, const PanelContext& context, const ui::Rect& area);

    CameraControl cameraControl_;
    DiagramInput diagramInput_;
    ControlHandles controlHandles_;
    std::optional<ivec2> pointedPixel_;
    bool isDoubleClick_ = false;
    float labelHeight_ = 0; ///< As the last frame drew them.
    float cardHeight_ = 0;
};

} // namespace shadelab
