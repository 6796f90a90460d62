#pragma once

#include "base/files.h"
#include "image/sphere/cube_map.h"

namespace shadelab {

/// Reads a lat-long image, a cross of either kind, or a folder of six faces, going by its shape. Throws
/// InputError.
CubeMap readEnvironment(const fs::path& path);

/// True for the shape of a wide or a tall cross.
bool isCrossShaped(ivec2 size);

} // namespace shadelab
