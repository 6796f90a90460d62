#pragma once

#include "engines/raster/frame.h"
#include "engines/raster/output.h"
#include "gl/render_target.h"
#include "render/supersampling.h"

namespace shadelab::raster {

/// From the scene in linear light to the picture: resolving, the tone map, filters and encoding.
class PostProcessPass {
public:
    /// True if the frame needs none of this, so that surfaces can be drawn straight into the picture.
    static bool canBeSkipped(const Frame& frame);

    /// Adds one of several passes to the sum that run() will take.
    void accumulate(Frame& frame, const gl::RenderTarget& hdrTarget, const SubSample& sample, bool isFirst,
                    bool staysLinear);
    /// From `hdrTarget`, or else from the sum. A float `picture` stays linear.
    void run(Frame& frame, const gl::RenderTarget* hdrTarget, gl::RenderTarget& picture);

private:
    std::optional<gl::RenderTarget> sum_;
    std::array<std::optional<gl::RenderTarget>, 2> between_;
};

} // namespace shadelab::raster
