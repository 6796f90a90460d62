// stb_image refuses run-length files, and those with a gap before their pixels.

#include "io/image/byte_reader.h"
#include "io/image/formats/decoders.h"
#include "io/image/formats/packed_pixels.h"

#include <array>

namespace shadelab {

namespace {

enum class BmpCompression { None, ByteRuns, NibbleRuns, Masks };

struct BmpHeader {
    ivec2 size{0};
    bool isTopDown = false;
    uint32_t depth = 0;
    BmpCompression compression = BmpCompression::None;
    std::array<uint32_t, 4> masks{};
    std::array<Rgba8, 256> palette{};

    ImageShape shape() const { return {size, masks[3] != 0 ? 4 : 3}; }
    uint64_t rowBytes() const { return (uint64_t{depth} * size.x + 31) / 32 * 4; }
    bool hasRuns() const {
        return compression == BmpCompression::ByteRuns || compression == BmpCompression::NibbleRuns;
    }
    /// Where a pixel of the file goes in the image.
    size_t place(size_t x, size_t row) const { return (isTopDown ? row : size.y - 1 - row) * size.x + x; }
};

std::array<uint32_t, 4> readBmpMasks(ByteReader reader, const BmpHeader& header, bool hasAlphaMask) {
    if (header.compression != BmpCompression::Masks) {
        return header.depth == 16
                   ? std::array<uint32_t, 4>{0x7C00, 0x3E0, 0x1F}
                   : std::array<uint32_t, 4>{0xFF0000, 0xFF00, 0xFF, header.depth == 32 ? 0xFF000000 : 0};
    }
    const std::array masks = {reader.littleEndian(4), reader.littleEndian(4), reader.littleEndian(4),
                              hasAlphaMask ? reader.littleEndian(4) : 0};
    if (header.depth < 16 || masks[0] == 0 || masks[1] == 0 || masks[2] == 0) {
        failAsDamaged();
    }
    return masks;
}

/// `bytes` run from the start of the info header to the pixels.
BmpHeader readBmpHeader(std::string_view bytes) {
    ByteReader reader(bytes);
    BmpHeader header;
    const uint32_t length = reader.littleEndian(4);
    const bool isOs2 = length == 12;
    const int64_t width = static_cast<int32_t>(reader.littleEndian(isOs2 ? 2 : 4));
    const int64_t height = static_cast<int32_t>(reader.littleEndian(isOs2 ? 2 : 4));
    header.size = checkedImageSize(width, std::abs(height));
    header.isTopDown = height < 0;
    header.depth = reader.skip(2).littleEndian(2);
    const uint32_t compression = isOs2 ? 0 : reader.littleEndian(4);
    if (compression > 3) {
        failAsUnsupported("BMP-wrapped JPEG and PNG");
    }
    header.compression = static_cast<BmpCompression>(compression);
    const bool isDepthKnown = header.depth == 24 || (std::has_single_bit(header.depth) && header.depth <= 32);
    if (!isDepthKnown || (!isOs2 && length < 40) || (header.hasRuns() && header.depth > 8)) {
        failAsDamaged();
    }
    header.masks = readBmpMasks(reader.skip(isOs2 ? 0 : 20), header, length >= 56);

    const int entryBytes = isOs2 ? 3 : 4;
    ByteReader palette = ByteReader(bytes).skip(length);
    for (size_t i = 0; i < header.palette.size() && std::ssize(palette.rest()) >= entryBytes; ++i) {
        const uint32_t color = palette.littleEndian(entryBytes);
        header.palette[i] = {color >> 16, color >> 8, color, 255};
    }
    return header;
}

/// The leftmost pixel of a byte is in its highest bits.
size_t bmpIndexAt(std::string_view row, size_t x, uint32_t depth) {
    return static_cast<uint8_t>(row[x * depth / 8]) >> (8 - depth - x * depth % 8) & ((1U << depth) - 1);
}

Rgba8 bmpColorAt(std::string_view row, size_t x, const BmpHeader& header) {
    if (header.depth <= 8) {
        return header.palette[bmpIndexAt(row, x, header.depth)];
    }
    const int bytes = static_cast<int>(header.depth / 8);
    const uint32_t value = ByteReader(row.substr(x * bytes)).littleEndian(bytes);
    if (bytes > 2 && header.compression == BmpCompression::None) {
        return {value >> 16, value >> 8, value, value >> 24};
    }
    const auto& masks = header.masks;
    return {maskedByte(value, masks[0]), maskedByte(value, masks[1]), maskedByte(value, masks[2]),
            masks[3] != 0 ? maskedByte(value, masks[3]) : 255};
}

Image decodeBmpRows(ByteReader reader, const BmpHeader& header) {
    Image image = Image::unfilled(header.shape());
    bool hasAnyAlpha = false;
    for (int y = 0; y < image.height(); ++y) {
        const std::string_view row = reader.take(header.rowBytes());
        for (int x = 0; x < image.width(); ++x) {
            const Rgba8 color = bmpColorAt(row, x, header);
            hasAnyAlpha |= color.a != 0;
            storePixel(image, header.place(x, y), color);
        }
    }
    // Without masks the fourth byte is spare, and most writers leave it at 0.
    if (image.hasAlpha() && !hasAnyAlpha && header.compression == BmpCompression::None) {
        for (size_t i = 3; i < image.bytes().size(); i += 4) {
            image.bytes()[i] = 255;
        }
    }
    return image;
}

/// Calls `put(x, row, index)` for each pixel that the runs give, which may lie outside the image.
template <typename Put>
void forBmpRuns(ByteReader runs, uint32_t depth, const Put& put) {
    glm::u64vec2 at(0);
    while (true) {
        const size_t count = runs.byte();
        const std::string_view value = runs.take(1);
        const auto code = static_cast<uint8_t>(value[0]);
        if (count > 0) {
            for (size_t i = 0; i < count; ++i) {
                put(at.x++, at.y, bmpIndexAt(value, i % (8 / depth), depth));
            }
        } else if (code == 0) {
            at = {0, at.y + 1};
        } else if (code == 1) {
            return;
        } else if (code == 2) {
            at.x += runs.byte();
            at.y += runs.byte();
        } else {
            const std::string_view literal = runs.take((code * depth + 15) / 16 * 2);
            for (size_t i = 0; i < code; ++i) {
                put(at.x++, at.y, bmpIndexAt(literal, i, depth));
            }
        }
    }
}

Image decodeBmpRuns(ByteReader runs, const BmpHeader& header) {
    Image image = Image::unfilled(header.shape());
    for (size_t i = 0; i < header.shape().pixels(); ++i) {
        storePixel(image, i, header.palette[0]);
    }
    const glm::u64vec2 size(header.size);
    forBmpRuns(runs, header.compression == BmpCompression::NibbleRuns ? 4 : 8,
               [&](size_t x, size_t row, size_t index) {
                   if (x < size.x && row < size.y) {
                       storePixel(image, header.place(x, row), header.palette[index]);
                   }
               });
    return image;
}

} // namespace

PackedImage openBmp(std::string_view bytes) {
    constexpr uint32_t kFileHeaderBytes = 14;
    constexpr uint64_t kMostPixelsPerByte = 128;
    ByteReader reader(bytes);
    const uint32_t offset = reader.skip(10).littleEndian(4);
    if (offset < kFileHeaderBytes) {
        failAsDamaged();
    }
    const BmpHeader header = readBmpHeader(reader.take(offset - kFileHeaderBytes));
    if (header.hasRuns()) {
        requireFewMissingPixels(header.size, reader.rest().size() * kMostPixelsPerByte);
        return {header.shape(), [=] { return decodeBmpRuns(reader, header); }};
    }
    reader.require(header.rowBytes() * header.size.y);
    return {header.shape(), [=] { return decodeBmpRows(reader, header); }};
}

} // namespace shadelab
