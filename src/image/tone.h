#pragma once

#include "base/math.h"

namespace shadelab {

enum class ToneMap { None, Reinhard, Aces };

/// Brings linear light of any brightness into 0 to 1. The twin of shaders/lib/output.glsl.
inline vec3 toneMapped(vec3 light, ToneMap map) {
    light = glm::clamp(light, 0.0F, 1e6F);
    if (map == ToneMap::Reinhard) {
        return light / (1.0F + light);
    }
    if (map == ToneMap::Aces) { // Narkowicz's fit, 2016.
        light = light * (2.51F * light + 0.03F) / (light * (2.43F * light + 0.59F) + 0.14F);
    }
    return glm::min(light, 1.0F);
}

} // namespace shadelab
