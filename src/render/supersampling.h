#pragma once

#include "settings/settings.h"

namespace shadelab {

/// One pass over the whole picture, shifted by part of a pixel.
struct SubSample {
    /// The weight of this pass's pixel at `offset` from the one being made. Both count y upwards.
    struct Tap {
        ivec2 offset{0};
        float weight = 1;
    };

    dvec2 shift{0}; ///< From each pixel's centre to where it is sampled, in pixels.
    std::vector<Tap> taps{{}};
};

/// The passes that an anti-aliasing mode adds up. All their weights sum to 1.
std::vector<SubSample> subSamples(AntiAliasing mode, AaFilter filter);

} // namespace shadelab
