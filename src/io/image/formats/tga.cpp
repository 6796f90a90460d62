// Truevision 1991, "TGA File Format Specification, Version 2.0".
// stb_image misreads files that run from right to left, and drops the alpha of 16-bit pixels.

#include "image/resample.h"
#include "io/image/byte_reader.h"
#include "io/image/formats/decoders.h"
#include "io/image/formats/packed_pixels.h"

namespace shadelab {

namespace {

constexpr uint64_t kLongestTgaRun = 128;

struct TgaHeader {
    ImageShape shape;
    Orientation orientation;
    bool hasRuns = false;
    bool isGrey = false;
    int pixelBytes = 0;
    uint32_t firstIndex = 0;
    std::vector<Rgba8> palette; ///< Empty unless the pixels are indices.
};

int tgaBytesOf(int bits) {
    if (bits != 8 && bits != 15 && bits != 16 && bits != 24 && bits != 32) {
        failAsDamaged();
    }
    return (bits + 7) / 8;
}

Rgba8 tgaColor(uint32_t value, int bytes, bool isGrey) {
    if (bytes == 1 || (bytes == 2 && isGrey)) {
        return {value, value, value, value >> 8};
    }
    return bytes == 2 ? Rgba8(maskedByte(value, 0x7C00), maskedByte(value, 0x3E0), maskedByte(value, 0x1F),
                              maskedByte(value, 0x8000))
                      : Rgba8(value >> 16, value >> 8, value, value >> 24);
}

/// Reads up to the pixels.
TgaHeader readTgaHeader(ByteReader& reader) {
    TgaHeader header;
    const int idBytes = reader.byte();
    const bool hasPalette = reader.byte() != 0;
    const int type = reader.byte();
    header.firstIndex = reader.littleEndian(2);
    const uint32_t entries = reader.littleEndian(2);
    const int entryBits = reader.byte();
    const uint32_t width = reader.skip(4).littleEndian(2);
    header.shape.size = checkedImageSize(width, reader.littleEndian(2));
    const int depth = reader.byte();
    const int descriptor = reader.byte();
    reader.skip(idBytes);

    const bool isIndexed = (type & 3) == 1;
    header.hasRuns = type > 8;
    header.isGrey = (type & 3) == 3 && depth != 15;
    header.pixelBytes = tgaBytesOf(depth);
    header.orientation = {.runsLeftwards = (descriptor & 0x10) != 0, .runsUpwards = (descriptor & 0x20) == 0};
    if (isIndexed != hasPalette || (isIndexed && (entries == 0 || header.pixelBytes > 2))) {
        failAsDamaged();
    }
    const int colorBytes = isIndexed ? tgaBytesOf(entryBits) : header.pixelBytes;
    for (uint32_t i = 0; isIndexed && i < entries; ++i) {
        header.palette.push_back(tgaColor(reader.littleEndian(colorBytes), colorBytes, false));
    }
    header.shape.channels = colorBytes == 2 && !header.isGrey ? 3 : colorBytes;
    if (const int alphaBits = descriptor & 15; (type & 3) == 2 && depth > 8) {
        header.shape.channels = (depth == 32 && alphaBits > 0) || (depth == 16 && alphaBits == 1) ? 4 : 3;
    }
    return header;
}

Image decodeTga(ByteReader reader, const TgaHeader& header) {
    const auto readPixel = [&] {
        const uint32_t value = reader.littleEndian(header.pixelBytes);
        const uint32_t index = value - header.firstIndex;
        return header.palette.empty() ? tgaColor(value, header.pixelBytes, header.isGrey)
                                      : header.palette[index < header.palette.size() ? index : 0];
    };
    Image image = Image::unfilled(header.shape);
    const uint64_t pixels = header.shape.pixels();
    for (uint64_t at = 0; at < pixels;) {
        const uint8_t packet = header.hasRuns ? reader.byte() : 0;
        const uint64_t end = header.hasRuns ? std::min(at + (packet & 0x7F) + 1, pixels) : pixels;
        const Rgba8 first = readPixel();
        storePixel(image, at++, first);
        while (at < end) {
            storePixel(image, at++, packet >= 0x80 ? first : readPixel());
        }
    }
    return reoriented(std::move(image), header.orientation);
}

} // namespace

bool mayBeTga(std::string_view bytes) {
    return bytes.size() > 2 && (bytes[1] & ~1) == 0 && (bytes[2] & ~0xB) == 0 && (bytes[2] & 3) != 0;
}

PackedImage openTga(std::string_view bytes) {
    ByteReader reader(bytes);
    const TgaHeader header = readTgaHeader(reader);
    reader.require(header.hasRuns ? header.shape.pixels() / kLongestTgaRun * (1 + header.pixelBytes)
                                  : header.shape.pixels() * header.pixelBytes);
    return {header.shape, [=] { return decodeTga(reader, header); }};
}

} // namespace shadelab
