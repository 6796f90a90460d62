#pragma once

#include "image/image.h"

namespace shadelab {

/// The CIE 1931 chromaticities that define an RGB space. The defaults are those of Rec. 709 and sRGB.
struct Primaries {
    dvec2 red{0.64, 0.33};
    dvec2 green{0.30, 0.60};
    dvec2 blue{0.15, 0.06};
    dvec2 white{0.3127, 0.3290};
};

/// From linear RGB in that space to Rec. 709. White stays white, unless the channels are CIE XYZ itself. It
/// is the identity for primaries that span no space, as some writers leave them at 0.
mat3 toRec709(const Primaries& primaries);

/// Multiplies each colour of an image of floats. Grey is left as it is.
void transformColors(Image& image, const mat3& transform);

} // namespace shadelab
