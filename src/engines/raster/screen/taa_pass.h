#pragma once

#include "engines/raster/screen/motion_pass.h"

namespace shadelab::raster {

/// Temporal anti-aliasing. Karis 2014, "High-Quality Temporal Supersampling".
class TaaPass {
public:
    /// The frames that a picture at rest is made of, and the seconds from one to the next.
    static constexpr int kFrames = 8;
    static constexpr double kFrameSeconds = 1.0 / 60;

    /// Drops the frames before.
    void restart() {
        frames_ = 0;
        motion_.restart();
    }
    /// Where the next frame is to be sampled, in pixels.
    dvec2 nextShift() const;
    /// Blends that frame with those before, and returns the result, which is tone-mapped.
    const gl::RenderTarget& add(Frame& frame, const gl::RenderTarget& hdrTarget, bool staysLinear);

private:
    std::array<std::optional<gl::RenderTarget>, 2> history_;
    MotionPass motion_;
    uint64_t frames_ = 0;
};

} // namespace shadelab::raster
