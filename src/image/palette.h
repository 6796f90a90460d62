#pragma once

#include "image/image.h"

namespace shadelab {

/// A picture as numbers of colours.
struct IndexedImage {
    std::vector<glm::u8vec3> colors;
    std::vector<uint8_t> indices; ///< In rows from the top.
};

/// Heckbert's median cut (1982), of an image of bytes with three or four channels. It ignores alpha.
IndexedImage withPalette(const Image& image, size_t mostColors);

} // namespace shadelab
