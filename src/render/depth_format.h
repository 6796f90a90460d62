#pragma once

#include "render/view/camera.h"

namespace shadelab {

/// How a depth buffer rounds. Depths here are even ones: 0 on the near plane and 1 on the far, and in
/// proportion to the distance between.
struct DepthFormat {
    DepthFormat(const VisibilitySettings& settings, const Camera& camera)
        : bits(settings.depthBits), encoding(settings.depthEncoding),
          nearOverFar(camera.isParallel() ? 1 : camera.nearPlane / camera.farPlane) {}

    /// The depth that the nearest value in the buffer stands for.
    double stored(double depth) const;
    /// From that value to the next.
    double stepAt(double depth) const;

    /// From OpenGL's window z, and back.
    double toEven(double z) const { return reversed(1 - z); }
    double toWindow(double depth) const { return 1 - reversed(depth); }

    /// From 0 to 1; for a float, from one power of two to the next.
    double steps() const;
    /// A float's steps shrink no further below 2 to this power.
    int leastExponent() const { return 1 - (1 << exponentBits()); }

    int bits;
    DepthEncoding encoding;
    double nearOverFar;

private:
    int exponentBits() const { return bits == 32 ? 6 : glm::min(bits / 2, 5); }
    /// 1 less the window's z. It is its own inverse.
    double reversed(double depth) const {
        return nearOverFar * (1 - depth) / (nearOverFar + depth * (1 - nearOverFar));
    }
    double spacingAt(double value) const;
};

/// Absent where the rasteriser's own depth buffer serves.
std::optional<DepthFormat> simulatedDepthFormat(const Settings& settings, const Camera& camera);

} // namespace shadelab
