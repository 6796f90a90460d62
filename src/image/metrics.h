#pragma once

#include "image/image.h"
#include "image/plane.h"

#include <optional>

namespace shadelab {

struct Metrics {
    double rmse = 0; ///< Over 8-bit RGB values, as is `max`.
    double max = 0;
    std::optional<double> psnr; ///< Absent for equal images.
    double ssim = 1;
    double flip = 0;
    std::optional<double> linearRmse; ///< Only between two linear images, whose `flip` is HDR-FLIP.
    Image heatMap;                    ///< Of FLIP.
};

/// For two images of one size. Unless both are linear, they are compared as they are displayed.
Metrics measureDifference(const Image& reference, const Image& test);

/// Any image as 8-bit sRGB, with what is transparent over black.
Image asDisplayed(const Image& image);

/// The sRGB colour that a heat map gives an error from 0 to 1.
vec3 heatColor(float error);
Image heatMapOf(const Plane& errors);

} // namespace shadelab
