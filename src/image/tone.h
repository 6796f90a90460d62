#pragma once

#include "glsl/names_in_cpp.h"

namespace shadelab {

namespace shared {
#include "shared/tone.glsl"
}

/// A shot has one of the two clips in place of Auto. Anywhere else, it is the soft one.
enum class ToneMap { Auto, SoftClip, HueClip, None, Reinhard, Aces, Neutral, Agx };

/// Brings linear light of any brightness into 0 to 1.
inline vec3 toneMapped(vec3 light, ToneMap map) {
    light = glm::clamp(light, 0.0F, shared::BRIGHTEST_TONED);
    switch (map) {
        case ToneMap::Auto:
        case ToneMap::SoftClip: return shared::softClip(light);
        case ToneMap::HueClip: return shared::hueClip(light);
        case ToneMap::Reinhard: return shared::reinhard(light);
        case ToneMap::Aces: return shared::aces(light);
        case ToneMap::Neutral: return shared::pbrNeutral(light);
        case ToneMap::Agx: return shared::agx(light);
        case ToneMap::None: break;
    }
    return shared::saturate(light);
}

} // namespace shadelab
