#pragma once

#include "image/image.h"

#include <functional>

namespace shadelab {

/// An image whose header has been read and checked, and whose pixels have not. It views its file's bytes.
struct PackedImage {
    ImageShape shape;              ///< As it is stored, before it is cropped or turned.
    std::function<Image()> decode; ///< Call it once. Throws InputError.
};

} // namespace shadelab
