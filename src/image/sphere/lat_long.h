#pragma once

#include "image/sphere/cube_map.h"

namespace shadelab {

/// The direction that a point of a lat-long image shows, with uv (0, 0) at its top left.
vec3 latLongDirection(vec2 uv);

/// Resamples an RGB float image into a cube. A sun keeps its energy, however small it is.
CubeMap cubeFromLatLong(const Image& image, int side);

} // namespace shadelab
