#pragma once

#include "io/gltf/export/material_writer.h"
#include "io/gltf/export/original.h"
#include "scene/scene.h"

// The user's changes, made to a copy of an Original's package.

namespace shadelab::gltf {

/// Describes anew each material that `edit` changes.
void editMaterials(Package& package, const Original& original, MaterialWriter& writer,
                   const std::function<Material(const Material&)>& edit);

/// Makes the materials of a variant those that the primitives name themselves.
void chooseVariant(Package& package, const std::string& name);

void setMorphWeights(Package& package, const Node& file, const std::map<std::string, double>& weights);

/// Returns the number of the scene whose nodes `file` has. It adds one if the package has none.
size_t sceneOf(Package& package, const Node& file);

/// `isShown` is asked of each node below `file` that has a model, in their order.
void hideNodes(Package& package, const Node& file, const std::function<bool()>& isShown);

} // namespace shadelab::gltf
