#pragma once

#include "engines/raster/frame.h"
#include "render/fragment.h"

namespace shadelab::raster {

/// The surfaces that shadelab's shaders draw under a pixel, counted from the top left, down to the first that
/// is opaque or lies beyond `depth`. The frame's shadows and reflections must be drawn.
std::vector<Fragment> inspectPixel(Frame& frame, ivec2 pixel, float depth);

} // namespace shadelab::raster
