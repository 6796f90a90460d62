#pragma once

#include "engines/raster/frame.h"

namespace shadelab::raster {

/// Copies a target that is being drawn into, for glass to read what lies behind it.
class SceneCopy {
public:
    /// Once the target holds all that writes its depth. Only glass that bends or blurs needs that depth, and
    /// mipmaps.
    void begin(Frame& frame, const Viewpoint& viewpoint, const gl::RenderTarget& target, bool withDepths);
    SceneBehindGlass take(const gl::RenderTarget& target);

private:
    std::optional<gl::RenderTarget> colors_;
    std::optional<gl::RenderTarget> depths_; ///< As colours, which can have mipmaps.
    float depthRatio_ = 1;
};

} // namespace shadelab::raster
