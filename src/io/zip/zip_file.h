#pragma once

#include "io/load_context.h"
#include "scene/scene.h"

namespace shadelab {

/// Opens the model in the archive that the context's choice names, or else the likeliest. Throws InputError.
Node readZip(const fs::path& path, LoadContext& context);

} // namespace shadelab
