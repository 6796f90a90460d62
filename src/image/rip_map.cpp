// Larson and Shah 1993, "Method for generating addresses to textured graphics primitives stored in RIP maps".
#include "image/rip_map.h"

#include "image/resample.h"

#include <algorithm>

namespace shadelab {

namespace {

void placeLevel(const Image& copy, ivec2 level, Image& ripMap) {
    const RipLevel place(ripMap, level);
    const size_t left = copy.rowBytes() / copy.width() * place.corner.x;
    const int top = ripMap.height() - place.corner.y - copy.height();
    for (int y = 0; y < copy.height(); ++y) {
        std::copy_n(&copy.bytes()[y * copy.rowBytes()], copy.rowBytes(),
                    &ripMap.bytes()[(top + y) * ripMap.rowBytes() + left]);
    }
}

} // namespace

Image ripMapOf(const Image& image, ColorSpace space) {
    constexpr int kLongestSide = 4096;
    const ivec2 size = fitWithin(image.size(), kLongestSide);
    Image ripMap(2 * size, image.channels(), image.type());
    Image widest = size == image.size() ? image : shrink(image, size, space);
    for (int y = 0; size.y >> y > 0; ++y) {
        if (y > 0) {
            widest = shrink(widest, {size.x, size.y >> y}, space);
        }
        Image copy = widest;
        placeLevel(copy, {0, y}, ripMap);
        for (int x = 1; size.x >> x > 0; ++x) {
            copy = shrink(copy, size >> ivec2(x, y), space);
            placeLevel(copy, {x, y}, ripMap);
        }
    }
    return ripMap;
}

} // namespace shadelab
