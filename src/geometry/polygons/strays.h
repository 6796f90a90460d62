#pragma once

#include "geometry/polygons/polygon_mesh.h"

#include <optional>

namespace shadelab {

/// If specks lie far from the rest of a model, the bounds of that rest. `positions` are those that the mesh's
/// corners count, and are NaN where none does.
std::optional<Bounds> boundsWithoutStrays(const PolygonMesh& mesh, std::span<const dvec3> positions);

} // namespace shadelab
