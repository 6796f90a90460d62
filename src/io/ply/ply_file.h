#pragma once

#include "io/load_context.h"
#include "scene/scene.h"

namespace shadelab {

/// Polygons, edges or a point cloud. Throws InputError.
Node readPly(const fs::path& path, LoadContext& context);

} // namespace shadelab
