#pragma once

#include "base/files.h"
#include "image/image.h"

namespace shadelab {

/// Decodes any format that stb_image reads, going by the content, and keeps its channels and depth.
/// Throws InputError.
Image readImage(const fs::path& path);

/// A PNG file's bytes, for an image of 8 or 16 bits.
std::string encodePng(const Image& image);

} // namespace shadelab
