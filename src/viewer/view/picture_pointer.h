#pragma once

#include "session/session.h"
#include "viewer/view/diagram_input.h"
#include "viewer/view/walk_control.h"

namespace shadelab {

/// Acts on what the pointer does over the picture: moves the camera, selects, measures and probes.
class PicturePointer {
public:
    /// The side that the pointer is on.
    struct Side {
        ui::Rect area;
        bool isA;
    };

    PicturePointer(Session& session, const DrawnView& view);

    /// Lays an ImGui item over `area`. `sideAt` gives the side in a column of the window.
    void update(const Camera& camera, const Bounds& scene, const ui::Rect& area,
                const std::function<Side(float)>& sideAt);
    /// Where it last was, counted from the top left of its side.
    std::optional<ivec2> pixel() const { return pixel_; }
    bool isWalking() const { return walk_.isMoving(); }

private:
    /// A click that waits for its ray, which takes a while in a large model.
    struct Click {
        Shot shot;
        Camera camera;
        Side side;
        vec2 position;
        bool isDouble;
    };

    /// Returns true if it moved.
    bool moveCamera(const Camera& camera, const Bounds& scene, const ui::Rect& side);
    void beginClick(const Camera& camera, const Side& side, bool isDouble);
    void endClick(const Click& click, const std::optional<Pick>& pick);
    void probe(const Click& click, bool meetsSurface);

    Session& session_;
    Settings& settings_;
    Tools& tools_;
    const DrawnView& view_;
    CameraControl orbit_;
    WalkControl walk_;
    DiagramInput observer_;
    std::optional<ivec2> pixel_;
    bool isDoubleClick_ = false;
    std::optional<Click> click_;
    LatestTask<std::optional<Pick>> picking_;
};

} // namespace shadelab
