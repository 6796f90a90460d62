#pragma once

#include "image/image.h"

namespace shadelab {

enum class Dither { Off, Ordered, FloydSteinberg };

/// An 8-bit copy of an image, whose colour channels each take only 2^`bits` evenly spaced values.
Image quantize(const Image& image, int bits, Dither dither);

} // namespace shadelab
