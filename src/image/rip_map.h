#pragma once

#include "image/image.h"

namespace shadelab {

/// Every copy of an image that is halved any number of times along x and any number along y, in one image of
/// twice its sides. An image with a side over 4096 is shrunk to that first.
Image ripMapOf(const Image& image, ColorSpace space);

/// Where one copy lies in a rip map, counted from its bottom left.
struct RipLevel {
    RipLevel(const Image& ripMap, ivec2 level)
        : size(glm::max(ripMap.size() / 2 >> level, 1)), corner(ripMap.size() - 2 * size) {}

    ivec2 size;
    ivec2 corner;
};

} // namespace shadelab
