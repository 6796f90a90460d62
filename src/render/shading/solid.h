#pragma once

#include "settings/settings.h"

namespace shadelab {

/// Wood or marble at a point of object space. The twin of shaders/lib/solid.glsl.
vec3 solidColor(Procedural kind, const vec3& p);

} // namespace shadelab
