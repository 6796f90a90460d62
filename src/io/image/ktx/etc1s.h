#pragma once

#include "image/image.h"

#include <string_view>

namespace shadelab {

/// The first image of a KTX2 file under BasisLZ, as RGBA. Any second slice becomes the alpha. `globalData`
/// describes `imageCount` images, and `level` is the largest level's data. Throws InputError.
Image decodeEtc1s(std::string_view globalData, uint64_t imageCount, std::string_view level, ivec2 size);

} // namespace shadelab
