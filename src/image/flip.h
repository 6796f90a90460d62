#pragma once

#include "image/image.h"
#include "image/plane.h"

namespace shadelab {

/// How noticeable the difference is at each pixel, from 0 to 1, when two sRGB images of one size are shown in
/// turn at 67 pixels per degree. Andersson et al. 2020, "FLIP: A Difference Evaluator for Alternating
/// Images".
Plane flipErrors(const Image& reference, const Image& test);

} // namespace shadelab
