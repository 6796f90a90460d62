#pragma once

#include "image/image.h"

#include <string_view>

namespace shadelab {

constexpr size_t kUastcBlockBytes = 16;

/// RGBA. `blocks` must be enough for the size. One that is not valid is magenta, as the format asks.
Image decodeUastc(std::string_view blocks, ivec2 size);

} // namespace shadelab
