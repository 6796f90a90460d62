#pragma once

#include "geometry/polygons/polygon_mesh.h"
#include "geometry/spline/free_form.h"

namespace shadelab {

constexpr int kDefaultTessellation = 16;
constexpr int kFinestTessellation = 64;

/// `polygons`, with the patches added as faces and the curves as lines. `level` is the number of pieces for
/// each quarter turn. Throws InputError if that would take too long.
PolygonMesh withTessellated(PolygonMesh polygons, const FreeForm& freeForm, int level);

/// The control points as points, and the lines that join them.
PolygonMesh controlNet(const FreeForm& freeForm);

} // namespace shadelab
