#pragma once

#include "render/view/camera.h"
#include "viewer/platform/input.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// Turns held keys into steps, and drags over the picture into turns of the head.
class WalkControl {
public:
    /// True if walking has a use for the key, which is then no shortcut.
    static bool takes(const input::Key& key);

    /// Acts on the last ImGui item, which must cover the picture. Returns true if the camera moved.
    bool update(const Camera& camera, const Bounds& scene, const ui::Rect& area, Settings& settings);
    bool isMoving() const { return isMoving_; }

private:
    double speed_ = 0.35;  ///< In radii of the scene a second.
    bool isArmed_ = false; ///< The keys that were down when the walk began have been let go.
    bool isMoving_ = false;
};

} // namespace shadelab
