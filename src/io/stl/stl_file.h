#pragma once

#include "io/load_context.h"
#include "scene/scene.h"

namespace shadelab {

/// Text or binary, welded. Throws InputError.
Node readStl(const fs::path& path, LoadContext& context);

} // namespace shadelab
