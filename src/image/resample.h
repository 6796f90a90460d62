#pragma once

#include "image/image.h"

namespace shadelab {

/// Shrinks `image` to `size`. Each new pixel is the mean, in linear light, of the area that it covers.
Image shrink(const Image& image, ivec2 size, ColorSpace space);

/// The size of the next mipmap level: half, rounded down, and at least 1.
inline ivec2 nextMipSize(ivec2 size) {
    return glm::max(size / 2, ivec2(1));
}

/// `size` scaled down, keeping its shape, until neither side is over `longestSide`.
ivec2 fitWithin(ivec2 size, int longestSide);

/// A copy with other channels or another sample type. `space` matters only to or from Float.
Image convert(const Image& image, int channels, SampleType type, ColorSpace space);

} // namespace shadelab
