#pragma once

#include "image/image.h"

namespace shadelab {

/// Up to this, a pixel counts as clear: lossy formats leave a step or two of alpha.
constexpr float kClearAlpha = 0.01F;

/// Gives each clear pixel the colour of the visible ones nearest to it, so that filtering brings in no other.
/// The image must have alpha, which stays as it is. By the pull and push of Gortler et al. 1996, "The
/// Lumigraph".
Image withClearPixelsFilled(Image image);

} // namespace shadelab
