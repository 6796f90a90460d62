#pragma once

#include "engines/raster/passes/scene_copy.h"

namespace shadelab::raster {

/// True for the items that the pass draws.
bool reflectsOnScreen(const Part& part);

/// Draws the glossy surfaces a second time, over the lit opaque scene. Where a ray finds something in the
/// depth buffer, that replaces the reflection that they had. McGuire and Mara 2014, "Efficient GPU
/// Screen-Space Ray Tracing".
class ScreenReflectionPass {
public:
    /// The view's uniform block must be bound. It leaves `target` bound.
    void draw(Frame& frame, const Viewpoint& viewpoint, const gl::RenderTarget& target);

private:
    SceneCopy copy_;
    std::optional<gl::RenderTarget> found_; ///< Only while that buffer is shown.
};

} // namespace shadelab::raster
