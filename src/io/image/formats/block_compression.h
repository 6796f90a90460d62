#pragma once

#include "image/image.h"
#include "io/image/byte_reader.h"

namespace shadelab {

/// Direct3D's formats of 4 by 4 pixels.
enum class BlockFormat { Bc1, Bc2, Bc3, Bc4, Bc4Signed, Bc5, Bc5Signed };

uint64_t compressedBytes(BlockFormat format, ivec2 size);
ImageShape shapeOfBlocks(BlockFormat format, ivec2 size);

/// BC4 gives grey, and BC5 red and green with no blue. Signed values are moved to run from 0 to 1. Throws
/// InputError.
Image decodeBlocks(ByteReader reader, BlockFormat format, ivec2 size);

} // namespace shadelab
