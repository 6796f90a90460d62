#pragma once

#include "engines/trace/context.h"
#include "render/fragment.h"

namespace shadelab::trace {

/// What the probe shows of a hit that a ray from the eye found. Unless the engine `lightsLocally`, it has no
/// ambient term and none from the environment.
Fragment fragmentAt(PixelSample& sample, Hit& hit, const vec3& direction, bool lightsLocally);

} // namespace shadelab::trace
