#pragma once

#include "io/gltf/package/package.h"

// Changes that leave the picture as it is.

namespace shadelab::gltf {

/// glTF allows no shear in a node's matrix, so such a node gets a parent that takes a part of it.
void splitShearedNodes(Package& package);

/// glTF allows no map on a uv set that the primitive lacks. It gets the first set, or else zeros.
void fillMissingUvSets(Package& package);

/// Primitives may share one list of vertices. Afterwards each has only those that it draws.
void dropUnusedVertices(Package& package);

} // namespace shadelab::gltf
