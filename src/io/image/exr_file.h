#pragma once

#include "base/files.h"
#include "image/image.h"

namespace shadelab {

enum class ExrQuality {
    Exact, ///< 32-bit floats.
    Small, ///< 16-bit floats, with lossy compression.
};

/// An OpenEXR file's bytes, for an RGB or RGBA image of floats.
std::string encodeExr(const Image& image, ExrQuality quality = ExrQuality::Exact);

} // namespace shadelab
