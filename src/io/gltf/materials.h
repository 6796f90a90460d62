#pragma once

#include "io/gltf/textures.h"

namespace shadelab::gltf {

/// The file's materials, followed by the specification's default one.
std::vector<Material> readMaterials(Asset& asset);

} // namespace shadelab::gltf
