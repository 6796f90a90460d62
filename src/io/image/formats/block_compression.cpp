#include "io/image/formats/block_compression.h"

#include <array>

namespace shadelab {

namespace {

using Block = std::array<vec4, 16>;

vec4 from565(uint32_t bits) {
    return vec4(bits >> 11, bits >> 5 & 63, bits & 31, 1) / vec4(31, 63, 31, 1);
}

/// Two colours and two between them. In BC1 alone, the other order means one between them, and a clear pixel.
void readColors(ByteReader& reader, bool mayBeClear, Block& block) {
    const uint32_t first = reader.littleEndian(2);
    const uint32_t second = reader.littleEndian(2);
    const vec4 a = from565(first);
    const vec4 b = from565(second);
    const bool hasClear = mayBeClear && first <= second;
    const std::array palette = {a, b, glm::mix(a, b, hasClear ? 0.5F : 1.0F / 3),
                                hasClear ? vec4(0) : glm::mix(a, b, 2.0F / 3)};
    const uint32_t indices = reader.littleEndian(4);
    for (size_t i = 0; i < block.size(); ++i) {
        const vec4& color = palette[indices >> 2 * i & 3];
        block[i] = mayBeClear ? color : vec4(vec3(color), block[i].a);
    }
}

/// Two values and six between them; or in the other order four between them, and both extremes.
void readChannel(ByteReader& reader, bool isSigned, int channel, Block& block) {
    const auto endpoint = [&] {
        const uint8_t bits = reader.byte();
        return isSigned ? static_cast<float>(static_cast<int8_t>(bits) + 127) / 254
                        : static_cast<float>(bits) / 255;
    };
    std::array<float, 8> palette = {endpoint(), endpoint(), 0, 0, 0, 0, 0, 1};
    const int steps = palette[0] > palette[1] ? 7 : 5;
    for (int i = 1; i < steps; ++i) {
        palette[i + 1] = glm::mix(palette[0], palette[1], static_cast<float>(i) / static_cast<float>(steps));
    }
    for (size_t half = 0; half < 2; ++half) {
        const uint32_t indices = reader.littleEndian(3);
        for (size_t i = 0; i < 8; ++i) {
            block[8 * half + i][channel] = palette[indices >> 3 * i & 7];
        }
    }
}

void readNibbleAlphas(ByteReader& reader, Block& block) {
    for (size_t i = 0; i < block.size(); i += 2) {
        const int pair = reader.byte();
        block[i].a = static_cast<float>(pair & 15) / 15;
        block[i + 1].a = static_cast<float>(pair >> 4) / 15;
    }
}

int channelsOf(BlockFormat format) {
    return format == BlockFormat::Bc4 || format == BlockFormat::Bc4Signed   ? 1
           : format == BlockFormat::Bc5 || format == BlockFormat::Bc5Signed ? 3
                                                                            : 4;
}

Block readBlock(ByteReader& reader, BlockFormat format) {
    Block block{};
    if (channelsOf(format) < 4) {
        const bool isSigned = format == BlockFormat::Bc4Signed || format == BlockFormat::Bc5Signed;
        for (int channel = 0; channel < glm::min(channelsOf(format), 2); ++channel) {
            readChannel(reader, isSigned, channel, block);
        }
        return block;
    }
    if (format == BlockFormat::Bc2) {
        readNibbleAlphas(reader, block);
    } else if (format == BlockFormat::Bc3) {
        readChannel(reader, false, 3, block);
    }
    readColors(reader, format == BlockFormat::Bc1, block);
    return block;
}

} // namespace

uint64_t compressedBytes(BlockFormat format, ivec2 size) {
    return static_cast<uint64_t>((size.x + 3) / 4) * ((size.y + 3) / 4) *
           (format == BlockFormat::Bc1 || channelsOf(format) == 1 ? 8 : 16);
}

ImageShape shapeOfBlocks(BlockFormat format, ivec2 size) {
    return {size, channelsOf(format)};
}

Image decodeBlocks(ByteReader reader, BlockFormat format, ivec2 size) {
    reader.require(compressedBytes(format, size));
    Image image = Image::unfilled(shapeOfBlocks(format, size));
    for (int top = 0; top < size.y; top += 4) {
        for (int left = 0; left < size.x; left += 4) {
            const Block block = readBlock(reader, format);
            for (int i = 0; i < 16; ++i) {
                if (const ivec2 at(left + i % 4, top + i / 4); at.x < size.x && at.y < size.y) {
                    image.set(at.x, at.y, block[i]);
                }
            }
        }
    }
    return image;
}

} // namespace shadelab
