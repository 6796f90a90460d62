#pragma once

#include "io/gltf/stored_primitive.h"
#include "scene/deformation.h"

namespace shadelab::gltf {

/// Adds one of a primitive's targets to that of its mesh, in which its vertices begin at `firstVertex`.
/// Throws InputError.
void readMorphTarget(const StoredPrimitive& primitive, const Json& json, uint32_t firstVertex,
                     MorphTarget& target);

} // namespace shadelab::gltf
