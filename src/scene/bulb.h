#pragma once

#include "scene/scene.h"

namespace shadelab {

/// The box, in the world, round the mesh that stands for a light's bulb; empty if it has none. A bulb
/// encloses the light, and either glows, or is the size of a lamp and holds one of the file's own lights.
Bounds findBulb(const Scene& scene, const dvec3& lightPosition);

} // namespace shadelab
