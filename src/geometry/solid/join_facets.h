#pragma once

#include "geometry/polygons/polygon_mesh.h"
#include "geometry/solid/polyhedron.h"

namespace shadelab {

/// Makes one mesh of facets that cover a closed surface. Corners within `tolerance` of each other become one,
/// and a corner that lies on another facet's edge is put into that edge, so that no crack can open.
PolygonMesh joinFacets(std::span<const Facet> facets, double tolerance);

} // namespace shadelab
