#pragma once

#include "io/load_context.h"
#include "scene/scene.h"

namespace shadelab {

/// glTF 2.0, as JSON or binary, at rest. Throws InputError.
Node readGltf(const fs::path& path, LoadContext& context);

} // namespace shadelab
