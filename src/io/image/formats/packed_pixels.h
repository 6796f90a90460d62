#pragma once

#include "image/image.h"

#include <bit>
#include <glm/gtc/type_precision.hpp>

namespace shadelab {

// What the decoders of 8-bit pixels share.

using Rgba8 = glm::u8vec4;

/// A number of `bits` bits as one of `wanted` bits, by repeating its pattern: the largest stays the largest.
constexpr uint32_t widened(uint32_t value, int bits, int wanted = 8) {
    uint64_t pattern = value;
    int length = bits;
    for (; length < wanted; length += bits) {
        pattern = pattern << bits | value;
    }
    return static_cast<uint32_t>(pattern >> (length - wanted));
}

/// The bits of a pixel that a mask picks, as a byte. The mask must not be 0.
constexpr uint8_t maskedByte(uint32_t pixel, uint32_t mask) {
    const int shift = std::countr_zero(mask);
    return static_cast<uint8_t>(widened((pixel & mask) >> shift, 32 - std::countl_zero(mask) - shift));
}

/// Like Image::set, for an image of bytes whose pixels are counted in rows.
inline void storePixel(Image& image, size_t index, const Rgba8& color) {
    const int channels = image.channels();
    uint8_t* pixel = &image.bytes()[index * channels];
    pixel[0] = color.r;
    if (channels > 2) {
        pixel[1] = color.g;
        pixel[2] = color.b;
    }
    if (channels % 2 == 0) {
        pixel[channels - 1] = color.a;
    }
}

} // namespace shadelab
