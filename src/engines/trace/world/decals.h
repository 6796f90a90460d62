#pragma once

#include "engines/trace/world/world.h"

namespace shadelab::trace {

/// A ray finds only one of two surfaces that lie in the same place. So each object that is blended or cut out
/// is lifted along its normals, by too little to see, and further than any earlier one that it touches.
void liftDecals(std::span<World::Object> objects);

} // namespace shadelab::trace
