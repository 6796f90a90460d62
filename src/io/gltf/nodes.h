#pragma once

#include "io/gltf/asset.h"
#include "scene/scene.h"

namespace shadelab::gltf {

/// The trees of the chosen scene, with their meshes as they are stored. `materials` are those of
/// readMaterials(). Throws InputError.
std::vector<Node> readScene(Asset& asset, const std::vector<Material>& materials);

} // namespace shadelab::gltf
