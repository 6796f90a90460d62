#pragma once

#include "geometry/polygons/polygon_mesh.h"
#include "geometry/solid/solid.h"

namespace shadelab {

/// The solid's surface, closed and facing outwards; it has no faces if the solid is empty. `level` is the
/// number of pieces for each quarter turn. Throws InputError if that would take too long.
PolygonMesh boundaryOf(const Solid& solid, int level);

} // namespace shadelab
