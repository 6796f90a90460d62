#pragma once

#include "engines/raster/frame.h"
#include "render/fragment.h"

namespace shadelab::raster {

struct ShaderHit {
    std::optional<ShaderPixel> pixel; ///< Absent if the shader draws nothing there.
    float depth = 1;
};

/// Runs a user's shader at a pixel, counted from the top left. The frame's maps must be drawn.
ShaderHit inspectShader(Frame& frame, ivec2 pixel);

} // namespace shadelab::raster
