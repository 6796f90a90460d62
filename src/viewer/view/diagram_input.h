#pragma once

#include "viewer/drawing/drawn_view.h"
#include "viewer/view/camera_control.h"

namespace shadelab {

/// Turns what the pointer does over a diagram into changes of the settings.
class DiagramInput {
public:
    /// Lays an ImGui item over each handle of a diagram that is shown in `area`.
    void takeHandles(const Diagram& diagram, const ui::Rect& area, Settings& settings);

    /// Acts on the last ImGui item, as CameraControl does, and moves the observer. Returns true if it moved.
    bool moveObserver(const DrawnDiagram& view, const ui::Rect& area, const Bounds& scene,
                      Settings& settings);

private:
    vec2 grabOffset_{0};
    CameraControl cameraControl_;
};

/// Where the camera's own picture lies, on a side that fills `area`.
ui::Rect pictureIn(const DrawnSide& side, const ui::Rect& area);

/// Chooses the ray that meets the surface which the observer sees under the pointer, if the camera has one.
void chooseObservedRay(const DrawnDiagram& view, const ui::Rect& area, Settings& settings);

} // namespace shadelab
