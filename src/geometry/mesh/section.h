#pragma once

#include "geometry/mesh/mesh.h"

namespace shadelab {

/// The mesh without all whose product with `plane` is positive. The cut is left open.
Mesh sectioned(const Mesh& whole, const dvec4& plane);

} // namespace shadelab
