#pragma once

#include "settings/settings.h"

#include <span>

// Bloom scatters a share of all light, as a lens does, so it has no threshold and adds none. The glow is the
// mean of six blurs, each twice as wide as the last. They are made by halving the picture, and then enlarging
// it step by step. Jimenez 2014, "Next Generation Post Processing in Call of Duty: Advanced Warfare".

namespace shadelab {

constexpr int kBloomLevels = 6;

inline bool blooms(const Settings& settings) {
    return settings.post.bloom > 0 && showsLight(settings.output.view) && !settings.overlays.isLayer;
}

inline float bloomShare(const Settings& settings) {
    return static_cast<float>(settings.post.bloom / 10);
}

/// The same for any picture of one shape, so that its size does not change the glow.
inline ivec2 bloomLevelSize(ivec2 picture, int level) {
    constexpr int kLongestSide = 256;
    const dvec2 shape = dvec2(picture) / static_cast<double>(glm::max(picture.x, picture.y));
    return glm::max(ivec2(glm::round(shape * static_cast<double>(kLongestSide >> level))), 1);
}

/// For reductionWeight(). The first step reads many pixels, and so reads each only once.
inline float bloomReductionSoftness(int level) {
    return level == 0 ? 1 : 2;
}

/// Of the blurs that are wider than a level's own, in that level's sum.
inline float shareOfCoarserLevels(int level) {
    return 1 - 1 / static_cast<float>(kBloomLevels - level);
}

/// For premultiplied light, which is given row by row.
std::vector<vec4> withBloom(std::span<const vec4> light, const Settings& settings);

} // namespace shadelab
