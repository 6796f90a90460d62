#pragma once

#include "scene/scene.h"

namespace shadelab::ply {

/// True if the colours of the vertices say what the materials' colour maps say, as a scanner writes them for
/// viewers that read no texture. Multiplied, the two would darken the model.
bool colorsRepeatMaps(const PolygonMesh& mesh, std::span<const Material> materials);

} // namespace shadelab::ply
