#pragma once

#include "base/math.h"

namespace shadelab {

enum class ToneMap { None, Reinhard, Aces, Neutral, Agx };

/// Brings linear light of any brightness into 0 to 1. The twin of shaders/lib/tone.glsl.
vec3 toneMapped(vec3 light, ToneMap map);

} // namespace shadelab
