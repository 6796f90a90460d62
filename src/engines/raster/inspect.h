#pragma once

#include "engines/raster/frame.h"
#include "render/fragment.h"

namespace shadelab::raster {

/// The surfaces under a pixel, counted from the top left, down to the first that is opaque. The frame's
/// shadows and reflections must be drawn.
std::vector<Fragment> inspectPixel(Frame& frame, ivec2 pixel);

} // namespace shadelab::raster
