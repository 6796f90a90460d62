#pragma once

#include "image/image.h"

#include <functional>

namespace shadelab {

/// The frames of a looping animation. They are decoded only when one is wanted.
struct Clip {
    /// When each frame ends, in seconds. Empty for an image that is still.
    std::vector<double> ends;
    uint64_t bytes = 0;                         ///< The memory that decode() will take.
    std::function<std::vector<Image>()> decode; ///< Throws InputError.
};

} // namespace shadelab
