#pragma once

#include "io/gltf/asset.h"
#include "scene/animation.h"

namespace shadelab::gltf {

/// `materials` are those of readMaterials(). Throws InputError.
std::vector<Animation> readAnimations(Asset& asset, const std::vector<Material>& materials);

} // namespace shadelab::gltf
