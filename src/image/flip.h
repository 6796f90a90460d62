#pragma once

#include "image/image.h"
#include "image/plane.h"

namespace shadelab {

/// How noticeable the difference is at each pixel, from 0 to 1, when two sRGB images of one size are shown in
/// turn at 67 pixels per degree. Andersson et al. 2020, "FLIP: A Difference Evaluator for Alternating
/// Images".
Plane flipErrors(const Image& reference, const Image& test);

/// The same for two images of linear light: each pixel's largest error over a range of exposures, which the
/// reference sets. Andersson et al. 2021, "Visualizing Errors in Rendered High Dynamic Range Images".
Plane hdrFlipErrors(const Image& reference, const Image& test);

/// A pixel of a linear image, with what is negative or not a number as 0, and infinity as a large number.
vec3 finiteLightAt(const Image& image, int x, int y);

} // namespace shadelab
