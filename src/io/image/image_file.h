#pragma once

#include "base/files.h"
#include "image/image.h"
#include <array>
#include <optional>

namespace shadelab {

constexpr std::array<std::string_view, 13> kImageExtensions = {
    ".png", ".jpg", ".jpeg", ".hdr", ".exr", ".tga", ".bmp", ".psd", ".gif", ".pic", ".ppm", ".pgm", ".pnm"};

bool hasImageExtension(const fs::path& path);

/// Throws InputError for a size that is over the limit.
void requireImageFits(const fs::path& path, ivec2 size);

/// Decodes OpenEXR or any format that stb_image reads, going by the content, and keeps its channels and
/// depth. Throws InputError.
Image readImage(const fs::path& path);

/// A PNG file's bytes, for an image of 8 or 16 bits.
std::string encodePng(const Image& image, const std::string& note = {});

/// The `note` that a PNG was encoded with, which is kept in a text chunk named "shadelab". Throws InputError.
std::optional<std::string> readPngNote(const fs::path& path);

} // namespace shadelab
