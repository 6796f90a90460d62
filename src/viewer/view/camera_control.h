#pragma once

#include "render/view/camera.h"
#include "viewer/widgets/widgets.h"

#include <functional>

namespace shadelab {

/// Turns the pointer's drags, wheel and double clicks over the picture into camera moves.
class CameraControl {
public:
    /// The surface at a point of the picture, in the world.
    using Picker = std::function<std::optional<dvec3>(const dvec2& ndc)>;

    struct View {
        const Camera& camera;
        const Bounds& bounds;
        ui::Rect area;
        Picker surfaceAt;
        bool arcball = false;
    };

    /// Acts on the last ImGui item, which must cover the picture. Returns true if the camera moved.
    bool update(const View& view, Settings& settings);

private:
    std::optional<Camera> dragged(const View& view, Settings& settings);

    /// What is under the pointer, or else the point there that is as deep as the target.
    dvec3 pointUnderPointer(const View& view);

    double grabDepth_ = 1;
    /// The point that was last zoomed to. The picture lags behind the wheel, and cannot tell it again in
    /// time.
    std::optional<dvec3> zoomedTo_;
};

} // namespace shadelab
