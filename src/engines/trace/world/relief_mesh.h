#pragma once

#include "engines/trace/world/world.h"

namespace shadelab::trace {

/// Cuts the objects whose relief has depth to about the size of their height maps' texels, and displaces
/// them.
void displaceReliefs(std::span<World::Object> objects, Progress& progress);

} // namespace shadelab::trace
