#pragma once

#include "engines/scanline/assembly.h"
#include "render/shading/surface.h"

namespace shadelab::scanline {

/// Finds the point of a triangle under each pixel. Its weights over w are linear on the screen, and the
/// inverse of its homogeneous corners gives them, whatever was clipped away (Olano and Greer 1997).
class Interpolator {
public:
    Interpolator(const ScreenPrimitive& primitive, ivec2 size);

    const ScreenPrimitive& primitive() const { return *primitive_; }
    /// From -1 at the near plane to 1 at the far.
    double depthAt(int x, int y) const {
        return glm::clamp(glm::dot(depthPlane_, dvec3(x, y, 1)), depthRange_.x, depthRange_.y);
    }
    double depthPerPixel() const { return glm::max(std::abs(depthPlane_.x), std::abs(depthPlane_.y)); }
    TrianglePoint pointAt(int x, int y, Interpolation interpolation = Interpolation::Perspective) const;

private:
    const ScreenPrimitive* primitive_;
    dmat3 weightsOverW_; ///< From a pixel's (x, y, 1).
    dvec3 w_;
    dvec3 depthPlane_;
    dvec2 depthRange_{-1, 1};
};

} // namespace shadelab::scanline
