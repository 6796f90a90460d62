#pragma once

#include "engines/trace/probes/reflection_bake.h"

namespace shadelab::trace {

/// Lays the maps out in the two images that OpenGL reads.
LightProbes packProbes(const GridBake& grid, const ReflectionBake& reflections);

} // namespace shadelab::trace
