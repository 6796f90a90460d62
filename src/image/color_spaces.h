#pragma once

#include "image/color.h"

#include <span>

namespace shadelab {

// HSV and HLS rearrange sRGB's encoded values (Smith 1978). Hues are in degrees, and all else runs from 0
// to 1.

vec3 toHsv(const vec3& rgb);
vec3 fromHsv(const vec3& hsv);
vec3 toHls(const vec3& rgb);
vec3 fromHls(const vec3& hls);

/// CIE 1931 chromaticity and luminance, of linear sRGB. Black gets the chromaticity of white.
vec3 toXyY(const vec3& linear);
/// Some channel is negative for a colour outside sRGB's gamut.
vec3 fromXyY(const vec3& xyY);

struct SpectralColor {
    int nanometres;
    vec2 xy;
};

/// The rim of the chromaticity diagram, for the CIE 1931 observer.
std::span<const SpectralColor> spectralLocus();

} // namespace shadelab
