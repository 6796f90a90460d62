#pragma once

#include "io/gltf/asset.h"
#include "scene/scene.h"

namespace shadelab::gltf {

/// Returns a file's materials, followed by the one for primitives that name none.
using MaterialReader = std::vector<Material> (*)(Asset&);

/// `bytes` are those of the file at `path`, or what it has been converted to. Throws InputError.
Node readTree(const fs::path& path, std::string bytes, LoadContext& context, MaterialReader materialReader);

} // namespace shadelab::gltf
