#pragma once

#include "engines/raster/frame.h"

namespace shadelab::raster {

/// Fills what the bound target's surfaces have left empty with the environment.
void drawSky(Frame& frame, const Viewpoint& viewpoint);

} // namespace shadelab::raster
