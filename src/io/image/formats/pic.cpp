#include "io/image/byte_reader.h"
#include "io/image/formats/decoders.h"

#include <bit>

namespace shadelab {

namespace {

/// Each row is stored once for each packet, with the channels that the packet names.
struct PicPacket {
    enum class Encoding { Plain, Runs, Mixed };

    Encoding encoding;
    uint8_t channels; ///< Red is the highest bit, and alpha the fourth.
};

std::vector<PicPacket> readPicPackets(ByteReader& reader) {
    constexpr size_t kMostPackets = 10;
    std::vector<PicPacket> packets;
    for (bool hasMore = true; hasMore;) {
        hasMore = reader.byte() != 0;
        const uint8_t bits = reader.byte();
        const uint8_t encoding = reader.byte();
        if (bits != 8 || encoding > 2 || packets.size() == kMostPackets) {
            failAsDamaged();
        }
        packets.push_back(
            {static_cast<PicPacket::Encoding>(encoding), static_cast<uint8_t>(reader.byte() & 0xF0)});
    }
    return packets;
}

struct PicStretch {
    size_t pixels;
    bool repeats;
};

PicStretch readPicStretch(ByteReader& reader, PicPacket::Encoding encoding, size_t pixelsLeft) {
    if (encoding == PicPacket::Encoding::Plain) {
        return {pixelsLeft, false};
    }
    const size_t code = reader.byte();
    if (encoding == PicPacket::Encoding::Runs) {
        return {std::min(code, pixelsLeft), true};
    }
    const size_t pixels = code < 128 ? code + 1 : code == 128 ? reader.bigEndian(2) : code - 127;
    if (pixels > pixelsLeft) {
        failAsDamaged();
    }
    return {pixels, code >= 128};
}

void readPicRow(ByteReader& reader, const PicPacket& packet, std::span<uint8_t> row) {
    const size_t pixelBytes = std::popcount(packet.channels);
    while (!row.empty()) {
        const PicStretch stretch = readPicStretch(reader, packet.encoding, row.size() / 4);
        const std::string_view values = reader.take(pixelBytes * (stretch.repeats ? 1 : stretch.pixels));
        for (size_t x = 0; x < stretch.pixels; ++x) {
            size_t from = stretch.repeats ? 0 : x * pixelBytes;
            for (size_t channel = 0; channel < 4; ++channel) {
                if ((packet.channels & 0x80 >> channel) != 0) {
                    row[4 * x + channel] = values[from++];
                }
            }
        }
        row = row.subspan(4 * stretch.pixels);
    }
}

Image decodePic(ByteReader reader, const ImageShape& shape, const std::vector<PicPacket>& packets) {
    Image image = Image::unfilled(shape);
    for (int y = 0; y < image.height(); ++y) {
        const std::span<uint8_t> row = image.bytes().subspan(y * image.rowBytes(), image.rowBytes());
        std::fill(row.begin(), row.end(), 255);
        for (const PicPacket& packet : packets) {
            readPicRow(reader, packet, row);
        }
    }
    return image;
}

} // namespace

PackedImage openPic(std::string_view bytes) {
    constexpr uint64_t kMostPixelsPerByte = 128; // Of short runs. A long one can fill a whole row.
    ByteReader reader(bytes);
    if (reader.skip(88).take(4) != "PICT") {
        failAsDamaged();
    }
    const uint32_t width = reader.bigEndian(2);
    const ImageShape shape{checkedImageSize(width, reader.bigEndian(2)), 4};
    const std::vector<PicPacket> packets = readPicPackets(reader.skip(8));
    requireFewMissingPixels(shape.size, reader.rest().size() * kMostPixelsPerByte);
    return {shape, [=] { return decodePic(reader, shape, packets); }};
}

} // namespace shadelab
