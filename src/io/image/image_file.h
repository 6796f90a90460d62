#pragma once

#include "base/files.h"
#include "io/image/packed_image.h"

#include <array>
#include <optional>

namespace shadelab {

constexpr std::array<std::string_view, 22> kImageExtensions = {
    ".png", ".jpg", ".jpeg", ".hdr", ".exr", ".tga", ".bmp", ".tif", ".tiff", ".webp", ".dds",
    ".psd", ".gif", ".pic",  ".ppm", ".pgm", ".pbm", ".pnm", ".pam", ".pfm",  ".avif", ".ktx2"};

bool hasImageExtension(const fs::path& path);

/// Reads a file's header, so that its cost is known before it is decoded. Any error, now or in decoding, has
/// the name. Throws InputError.
PackedImage openImage(std::string_view bytes, const std::string& name);

/// Detects the format from the content, and keeps the image's channels and depth. Throws InputError.
Image decodeImage(std::string_view bytes);
/// The same, with the name in any error.
Image decodeImage(std::string_view bytes, const std::string& name);
Image readImage(const fs::path& path);

/// A PNG file's bytes, for an image of 8 or 16 bits.
std::string encodePng(const Image& image, const std::string& note = {});

// These two take an image of 8 bits, and throw InputError.

/// It drops any alpha. `quality` is at most 100.
std::string encodeJpeg(const Image& image, int quality = 92);
/// Its colours lose a little, and its alpha nothing.
std::string encodeWebp(const Image& image);

/// The `note` that a PNG was encoded with, which is kept in a text chunk named "shadelab". Throws InputError.
std::optional<std::string> readPngNote(const fs::path& path);

} // namespace shadelab
