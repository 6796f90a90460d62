#pragma once

#include "scene/scene.h"

namespace shadelab {

/// Fills in Node::outlines throughout a file. A toon outline is a single-sided surface that is turned inside
/// out, as a room's walls are too, and that closely follows the fronts of other surfaces, as those do not.
void markOutlines(Node& file);

} // namespace shadelab
