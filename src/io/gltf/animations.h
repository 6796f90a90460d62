#pragma once

#include "io/gltf/asset.h"
#include "scene/animation.h"

namespace shadelab::gltf {

/// Throws InputError.
std::vector<Animation> readAnimations(Asset& asset);

} // namespace shadelab::gltf
