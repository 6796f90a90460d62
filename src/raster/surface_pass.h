#pragma once

#include "gl/state.h"
#include "raster/frame.h"

namespace shadelab::raster {

/// Draws the scene's surfaces, lines and points into the bound target.
class SurfacePass {
public:
    void draw(Frame& frame);

private:
    void drawFarToNear(Frame& frame, const gl::DrawState& state);

    gl::Buffer sortedIndices_;
};

} // namespace shadelab::raster
