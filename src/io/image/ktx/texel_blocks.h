#pragma once

#include "base/parallel.h"
#include "io/image/formats/packed_pixels.h"

#include <array>

namespace shadelab {

/// Four by four texels, in rows from the top.
using TexelBlock = std::array<Rgba8, 16>;

inline ivec2 blocksIn(ivec2 size) {
    return (size + 3) / 4;
}

/// An RGBA image of `blockAt(index)` for each block, counted in rows. It is called on all cores.
template <typename BlockAt>
Image imageOfBlocks(ivec2 size, const BlockAt& blockAt) {
    Image image = Image::unfilled({size, 4});
    const ivec2 blocks = blocksIn(size);
    parallelFor(blocks.y, 16, [&](int row) {
        for (int column = 0; column < blocks.x; ++column) {
            const TexelBlock block = blockAt(static_cast<size_t>(row) * blocks.x + column);
            for (int i = 0; i < 16; ++i) {
                if (const ivec2 at(4 * column + i % 4, 4 * row + i / 4); at.x < size.x && at.y < size.y) {
                    storePixel(image, static_cast<size_t>(at.y) * size.x + at.x, block[i]);
                }
            }
        }
    });
    return image;
}

} // namespace shadelab
