#pragma once

#include "material/material.h"

namespace shadelab {

/// The normals of the surface that a height map depicts. `depth` is that from white to black, as a share of
/// one tile.
Image normalsOfHeights(const TextureMap& heights, float depth);

/// A normal map for the other convention of which way green points.
Image withGreenFlipped(Image normals);

} // namespace shadelab
