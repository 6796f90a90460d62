#pragma once

#include "render/part.h"

namespace shadelab::trace {

/// The part with a mesh of its own, cut to about the height map's texels or else to about `mostTriangles`.
Part finelyCut(Part part, size_t mostTriangles);

} // namespace shadelab::trace
