#pragma once

#include "engines/raster/frame.h"

namespace shadelab::raster {

/// Finds how far each pixel's surface has moved over the screen since the frame before, as a share of the
/// picture. The depths tell what the camera did, and objects that have moved are then drawn over that.
class MotionPass {
public:
    /// Drops the frame before.
    void restart() { last_.reset(); }
    const gl::Texture& draw(Frame& frame, const gl::RenderTarget& hdrTarget);

private:
    struct Moment {
        Shot shot;
        dmat4 viewProjection; ///< Without TAA's shift.
    };

    void drawObjects(Frame& frame, const gl::RenderTarget& hdrTarget, const Moment& now) const;

    std::optional<Moment> last_;
    std::optional<gl::RenderTarget> vectors_;
};

} // namespace shadelab::raster
