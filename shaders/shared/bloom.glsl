// The filter that shrinks a picture for bloom: a box as wide as a new texel, whose sides slope over `softness` old ones.
#pragma once
#include "shared/common.glsl"

// `footprint` is a new texel's size in old ones.
FN vec2 reductionReach(vec2 footprint, float softness) {
    return 0.5f * (max(footprint, 1.0f) + softness);
}

FN float reductionWeight(vec2 offset, vec2 reach, float softness) {
    vec2 weights = clamp((reach - abs(offset)) / softness, 0.0f, 1.0f);
    return weights.x * weights.y;
}
