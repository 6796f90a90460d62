#pragma once

#include "io/load_context.h"
#include "scene/scene.h"

namespace shadelab {

/// Reads an OBJ file with its materials and textures. Whatever can be drawn is kept, and the rest is
/// warned of; if nothing can, throws InputError.
Node readObj(const fs::path& path, LoadContext& context);

} // namespace shadelab
