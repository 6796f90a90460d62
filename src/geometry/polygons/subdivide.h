#pragma once

#include "geometry/polygons/polygon_mesh.h"

namespace shadelab {

/// One step of Catmull and Clark 1978: each face becomes a quad for each of its corners, and all are smooth.
/// Borders become cubic B-splines that keep their corners. Colours and uv are only interpolated, so seams and
/// textures stay where they are. Lines and points do not change.
PolygonMesh subdivided(const PolygonMesh& mesh);

} // namespace shadelab
