#pragma once

#include "io/gltf/asset.h"

namespace shadelab {

/// Those that importer/materials.cpp has described, followed by the one for faces that have none.
std::vector<Material> readAssimpMaterials(gltf::Asset& asset);

} // namespace shadelab
