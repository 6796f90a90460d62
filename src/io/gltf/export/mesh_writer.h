#pragma once

#include "io/gltf/package/package.h"
#include "scene/model.h"

namespace shadelab::gltf {

/// Gives the number in the package of one of a model's materials. `hasUvs` is false for faces that can show
/// no map.
using MaterialNumbers = std::function<size_t(uint32_t material, bool hasUvs)>;

/// Adds a mesh for each of the model's parts that has anything to draw. Returns a node for each part, which
/// is null if it has not. The nodes are not in the package yet.
std::vector<Json> addMeshesOf(const Model& model, const MeshOptions& options,
                              const MaterialNumbers& materialNumber, Package& package);

} // namespace shadelab::gltf
