#pragma once

#include "engines/raster/frame.h"
#include "engines/raster/output.h"
#include "gl/render_target.h"
#include "render/supersampling.h"

#include <deque>

namespace shadelab::raster {

/// From the scene in linear light to the picture: resolving, the tone map, filters and encoding.
class PostProcessPass {
public:
    /// What run() starts from.
    struct Source {
        const gl::RenderTarget* target = nullptr;
        bool isToned = false;
        float weight = 1;
    };

    /// Adds one of several passes to the sum. It takes them through `steps` first.
    void accumulate(Frame& frame, const gl::RenderTarget& hdrTarget, const SubSample& sample, bool isFirst,
                    const OutputSteps& steps);
    /// A float `picture` stays linear.
    void run(Frame& frame, const Source& first, gl::RenderTarget& picture);

    /// Only after accumulate().
    const gl::RenderTarget& sum() const { return *sum_; }

private:
    std::optional<gl::RenderTarget> sum_;
    std::deque<std::optional<gl::RenderTarget>> between_;
};

} // namespace shadelab::raster
