#pragma once

#include "render/part.h"

namespace shadelab::trace {

/// True for the modes that stand for the surface below the polygon, and not only for its normals.
inline bool hasTrueRelief(const Part& part) {
    return part.relief >= Relief::Parallax;
}

/// The part with a mesh of its own, cut to about the height map's texels or else to about `mostTriangles`.
Part finelyCut(Part part, size_t mostTriangles);

} // namespace shadelab::trace
