#pragma once

#include "scene/edits/part_tree.h"

namespace shadelab {

// Each of these keeps the scene's frame, its ground and the numbers of its parts.

Scene withOnlyParts(const Scene& scene, const PartMask& shown);

/// Each part in a plain colour that differs from those of the parts next to it in the file.
Scene coloredByPart(const Scene& scene);

/// Without all whose product with `plane`, in the world, is positive.
Scene sectioned(const Scene& scene, const dvec4& plane);

} // namespace shadelab
