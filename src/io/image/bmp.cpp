// stb_image reads neither run-length BMPs nor those with a gap before their pixels, so they are rewritten for
// it.

#include "io/image/byte_reader.h"
#include "io/image/decoders.h"

#include <string>

namespace shadelab {

namespace {

// Places in the file.
constexpr size_t kBmpPixelOffset = 10;
constexpr size_t kBmpInfo = 14;
constexpr size_t kBmpDepth = 28;
constexpr size_t kBmpCompression = 30;

void overwrite(std::string& bytes, size_t at, size_t length, size_t value) {
    for (size_t i = 0; i < length; ++i) {
        bytes.at(at + i) = static_cast<char>(value >> 8 * i);
    }
}

/// Rows of 8-bit indices, padded to four bytes.
std::string expandRuns(ByteReader runs, ivec2 size, bool hasNibbles) {
    const size_t pitch = (size.x + 3) / 4 * 4;
    std::string rows(pitch * size.y, 0);
    glm::u64vec2 at(0);
    const auto put = [&](uint8_t indices, int place) {
        if (at.x < pitch && at.y < static_cast<uint64_t>(size.y)) {
            rows[at.y * pitch + at.x] = static_cast<char>(!hasNibbles      ? indices
                                                          : place % 2 == 0 ? indices >> 4
                                                                           : indices & 15);
        }
        ++at.x;
    };
    while (true) {
        const int count = runs.byte();
        const uint8_t value = runs.byte();
        if (count > 0) {
            for (int i = 0; i < count; ++i) {
                put(value, i);
            }
        } else if (value == 0) {
            at = {0, at.y + 1};
        } else if (value == 1) {
            return rows;
        } else if (value == 2) {
            at.x += runs.byte();
            at.y += runs.byte();
        } else {
            const std::string_view literal = runs.take(((hasNibbles ? (value + 1) / 2 : value) + 1) / 2 * 2);
            for (int i = 0; i < value; ++i) {
                put(literal[hasNibbles ? i / 2 : i], i);
            }
        }
    }
}

} // namespace

Image decodeBmp(std::string_view bytes) {
    ByteReader header(bytes);
    const size_t offset = header.skip(kBmpPixelOffset).littleEndian(4);
    const size_t infoLength = header.littleEndian(4);
    if (infoLength < 40) {
        return decodeWithStb(bytes); // OS/2's header.
    }
    const auto width = static_cast<int32_t>(header.littleEndian(4));
    const ivec2 size =
        checkedImageSize(width, std::abs(int64_t{static_cast<int32_t>(header.littleEndian(4))}));
    const uint32_t depth = header.skip(2).littleEndian(2);
    const uint32_t compression = header.littleEndian(4);
    const bool hasMasks = compression == 3;
    const size_t headerEnd = kBmpInfo + infoLength + (hasMasks && infoLength == 40 ? 12 : 0);
    if (compression > 3) {
        failAsUnsupported("BMP-wrapped JPEG and PNG");
    }
    if (offset < headerEnd) {
        failAsDamaged();
    }
    ByteReader pixels(bytes);
    pixels.skip(offset);

    constexpr size_t kLargestPalette = 1024;
    std::string plain(bytes.substr(0, depth > 8 ? headerEnd : std::min(offset, headerEnd + kLargestPalette)));
    overwrite(plain, kBmpPixelOffset, 4, plain.size());
    if (compression == 0 || hasMasks) {
        plain += pixels.take((uint64_t{depth} * size.x + 31) / 32 * 4 * size.y);
    } else {
        plain += expandRuns(pixels, size, compression == 2);
        overwrite(plain, kBmpDepth, 2, 8);
        overwrite(plain, kBmpCompression, 4, 0);
    }
    return decodeWithStb(plain);
}

} // namespace shadelab
