#pragma once

#include "tools/gltf_builder.h"

namespace shadelab::generate {

/// Adds the atrium's materials, with their textures.
void addAtriumMaterials(GltfBuilder& file);

} // namespace shadelab::generate
