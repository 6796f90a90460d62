#pragma once

#include "base/error.h"
#include "io/image/image_file.h"
#include "tests/support/picture.h"

#include <zlib.h>

namespace shadelab::test {

inline std::string bytesOf(std::initializer_list<int> values) {
    return {values.begin(), values.end()};
}

inline std::string littleEndianWords(std::initializer_list<uint32_t> words) {
    std::string bytes;
    for (const uint32_t word : words) {
        for (int shift = 0; shift < 32; shift += 8) {
            bytes += static_cast<char>(word >> shift);
        }
    }
    return bytes;
}

inline std::string bigEndianWord(size_t word) {
    const std::string bytes = littleEndianWords({static_cast<uint32_t>(word)});
    return {bytes.rbegin(), bytes.rend()};
}

/// A file of tests/data/images.
inline std::string imageSample(const std::string& name) {
    return readFile(sourcePath("tests/data/images/" + name), 1 << 20);
}

inline std::string deflated(const std::string& bytes) {
    uLongf length = compressBound(bytes.size());
    std::string packed(length, 0);
    compress(reinterpret_cast<Bytef*>(packed.data()), &length, reinterpret_cast<const Bytef*>(bytes.data()),
             bytes.size());
    return packed.substr(0, length);
}

/// Its checksum is wrong.
inline std::string pngChunk(const std::string& name, const std::string& data) {
    return bigEndianWord(data.size()) + name + data + "sum!";
}

/// A PNG whose other chunks are `chunks`.
inline std::string pngOf(ivec2 size, int depth, int colorType, const std::string& chunks) {
    return "\x89PNG\r\n\x1A\n" +
           pngChunk("IHDR",
                    bigEndianWord(size.x) + bigEndianWord(size.y) + bytesOf({depth, colorType, 0, 0, 0})) +
           chunks + pngChunk("IEND", "");
}

/// From 0 to 255.
inline glm::ivec4 bytesAt(const Image& image, int x, int y) {
    return {glm::round(255.0F * image.at(x, y))};
}

/// Why the image is not decoded; empty if it is.
inline std::string refusalOf(std::string_view bytes) {
    try {
        decodeImage(bytes);
    } catch (const InputError& error) {
        return error.what();
    }
    return "";
}

} // namespace shadelab::test
