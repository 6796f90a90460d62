#pragma once

#include "engines/raster/frame.h"
#include "engines/raster/output.h"
#include "gl/pass_timer.h"
#include "gl/render_target.h"
#include "render/supersampling.h"

namespace shadelab::raster {

/// The end of the frame: from drawings of the scene in linear light to the picture.
class PostProcessPass {
public:
    /// True if the frame needs none of this, so that surfaces can be drawn straight into the picture.
    static bool canBeSkipped(const Frame& frame);

    /// Adds one of several drawings to the sum that finish() will take.
    void accumulate(Frame& frame, const gl::RenderTarget& drawing, const SubSample& sample, bool isFirst,
                    bool staysLinear);
    /// From `drawing`, or else from the sum. A float `picture` stays linear.
    void run(Frame& frame, const gl::RenderTarget* drawing, gl::RenderTarget& picture, gl::PassTimer& timer);

private:
    std::optional<gl::RenderTarget> sum_;
    std::array<std::optional<gl::RenderTarget>, 2> between_;
};

} // namespace shadelab::raster
