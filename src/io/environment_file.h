#pragma once

#include "base/files.h"
#include "image/cube_map.h"

namespace shadelab {

/// Reads a lat-long image, a cross of either kind, or a folder of six faces, going by its shape. Throws
/// InputError.
CubeMap readEnvironment(const fs::path& path);

/// The six faces in a folder, in OpenGL's order. Throws InputError, naming one that is missing.
std::array<fs::path, 6> findCubeFaces(const fs::path& folder);

} // namespace shadelab
