#pragma once

#include "io/gltf/asset.h"
#include "scene/scene.h"

namespace shadelab::gltf {

/// Where the file's lights would blind, or Blender's would not show, scales them all by one factor, at rest
/// and in the animations, and warns. `bounds` are those of its meshes.
void exposeLights(Node& file, std::vector<Animation>& animations, const Bounds& bounds, const Asset& asset);

} // namespace shadelab::gltf
