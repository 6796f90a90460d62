#pragma once

#include "engines/offline_renderer.h"

namespace shadelab {

/// Between what rounding and the edge of a shadow cause, and the least that tells Gouraud from Phong on the
/// course's models. docs/own-shaders.md has the figures.
constexpr double kPassingFlip = 0.1;
constexpr ivec2 kGradedSize(256);

/// How far a shader's pictures are from the reference's.
struct Grade {
    double flip = 0;  ///< The mean FLIP of the worst region, in the worst view.
    size_t view = 0;  ///< That view.
    Image difference; ///< Its heat map.
};

/// The shot, and then the same from other places and with its lights turned. Throws InputError.
std::vector<Shot> gradedViews(const Shot& shot);

/// Each of those as it is displayed. Throws InputError or GraphicsError.
std::vector<Image> drawGradedViews(OfflineRenderer& renderer, const Shot& shot);

/// For two such lists of one size.
Grade gradePictures(std::span<const Image> reference, std::span<const Image> pictures);

} // namespace shadelab
