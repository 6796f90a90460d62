#include "base/algorithm.h"
#include "base/overloaded.h"
#include "io/image/formats/block_compression.h"
#include "io/image/formats/decoders.h"

#include <array>
#include <bit>
#include <fmt/format.h>
#include <glm/gtc/packing.hpp>
#include <variant>

namespace shadelab {

namespace {

/// Each channel is some bits of one number.
struct MaskedFormat {
    int bytes;
    std::array<uint32_t, 4> masks;

    ImageShape shape(ivec2 size) const {
        return {size, (masks[1] != 0 ? 3 : 1) + (masks[3] != 0 ? 1 : 0),
                std::popcount(masks[0]) > 8 ? SampleType::Short : SampleType::Byte};
    }
};

/// Each channel is a number of its own.
struct WideFormat {
    enum class Number { Short, Half, Float };

    int channels;
    Number number;

    int bytes() const { return channels * (number == Number::Float ? 4 : 2); }
    ImageShape shape(ivec2 size) const {
        return {size, channels, number == Number::Short ? SampleType::Short : SampleType::Float};
    }
};

using DdsFormat = std::variant<BlockFormat, MaskedFormat, WideFormat>;

DdsFormat formatOfDxgi(uint32_t dxgi) {
    using Number = WideFormat::Number;
    switch (dxgi) {
        case 2: return WideFormat{4, Number::Float};
        case 6: return WideFormat{3, Number::Float};
        case 10: return WideFormat{4, Number::Half};
        case 11: return WideFormat{4, Number::Short};
        case 24: return MaskedFormat{4, {0x3FF, 0xFFC00, 0x3FF00000, 0xC0000000}};
        case 27:
        case 28:
        case 29: return MaskedFormat{4, {0xFF, 0xFF00, 0xFF0000, 0xFF000000}};
        case 35: return MaskedFormat{4, {0xFFFF, 0xFFFF0000}};
        case 41: return WideFormat{1, Number::Float};
        case 49: return MaskedFormat{2, {0xFF, 0xFF00}};
        case 54: return WideFormat{1, Number::Half};
        case 56: return WideFormat{1, Number::Short};
        case 61:
        case 65: return MaskedFormat{1, {0xFF}};
        case 70:
        case 71:
        case 72: return BlockFormat::Bc1;
        case 73:
        case 74:
        case 75: return BlockFormat::Bc2;
        case 76:
        case 77:
        case 78: return BlockFormat::Bc3;
        case 79:
        case 80: return BlockFormat::Bc4;
        case 81: return BlockFormat::Bc4Signed;
        case 82:
        case 83: return BlockFormat::Bc5;
        case 84: return BlockFormat::Bc5Signed;
        case 85: return MaskedFormat{2, {0xF800, 0x7E0, 0x1F}};
        case 86: return MaskedFormat{2, {0x7C00, 0x3E0, 0x1F, 0x8000}};
        case 87:
        case 91: return MaskedFormat{4, {0xFF0000, 0xFF00, 0xFF, 0xFF000000}};
        case 88:
        case 93: return MaskedFormat{4, {0xFF0000, 0xFF00, 0xFF}};
        case 94:
        case 95:
        case 96: failAsUnsupported("BC6H DDS");
        case 97:
        case 98:
        case 99: failAsUnsupported("BC7 DDS");
        default: failAsUnsupported(fmt::format("DXGI format {} DDS", dxgi));
    }
}

/// The older header names a format by four letters, or by Direct3D 9's number for it.
DdsFormat formatOfCode(std::string_view code) {
    using namespace std::string_view_literals;
    constexpr std::pair<std::string_view, uint32_t> kDxgiOf[] = {
        {"DXT1", 71},         {"DXT2", 74},         {"DXT3", 74},         {"DXT4", 77},
        {"DXT5", 77},         {"ATI1", 80},         {"BC4U", 80},         {"BC4S", 81},
        {"ATI2", 83},         {"BC5U", 83},         {"BC5S", 84},         {"\x24\0\0\0"sv, 11},
        {"\x6F\0\0\0"sv, 54}, {"\x71\0\0\0"sv, 10}, {"\x72\0\0\0"sv, 41}, {"\x74\0\0\0"sv, 2}};
    if (const std::optional<uint32_t> dxgi = lookUp(kDxgiOf, code)) {
        return formatOfDxgi(*dxgi);
    }
    failAsUnsupported("this kind of DDS");
}

/// Reads from the pixel format to the end of the headers.
DdsFormat readDdsFormat(ByteReader& reader) {
    constexpr uint32_t kHasAlpha = 3;
    constexpr uint32_t kHasCode = 4;
    constexpr uint32_t kIsLuminance = 0x20000;
    constexpr uint32_t kIsCubeOrVolume = 0x200200;
    const uint32_t flags = reader.skip(4).littleEndian(4);
    const std::string_view code = reader.take(4);
    MaskedFormat masked{
        static_cast<int>(reader.littleEndian(4) / 8),
        {reader.littleEndian(4), reader.littleEndian(4), reader.littleEndian(4), reader.littleEndian(4)}};
    if ((reader.skip(4).littleEndian(4) & kIsCubeOrVolume) != 0) {
        failAsUnsupported("cube and volume DDS");
    }
    reader.skip(12);
    if ((flags & kHasCode) != 0) {
        return code == "DX10" ? formatOfDxgi(ByteReader(reader.take(20)).littleEndian(4))
                              : formatOfCode(code);
    }
    if (masked.bytes < 1 || masked.bytes > 4) {
        failAsDamaged();
    }
    masked.masks[3] = (flags & kHasAlpha) != 0 ? masked.masks[3] : 0;
    if ((flags & kIsLuminance) != 0) { // Writers put anything in the masks of these.
        const bool hasAlpha = masked.masks[3] != 0 && masked.bytes == 2;
        masked.masks = hasAlpha ? std::array<uint32_t, 4>{0xFF, 0, 0, 0xFF00}
                                : std::array<uint32_t, 4>{masked.bytes == 1 ? 0xFFU : 0xFFFFU};
    }
    return masked;
}

template <typename ReadPixel>
Image readDdsPixels(const ImageShape& shape, const ReadPixel& readPixel) {
    Image image = Image::unfilled(shape);
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            image.set(x, y, readPixel());
        }
    }
    return image;
}

Image decodeMasked(ByteReader reader, const MaskedFormat& format, ivec2 size) {
    return readDdsPixels(format.shape(size), [&] {
        const uint32_t bits = reader.littleEndian(format.bytes);
        vec4 pixel(0);
        for (int i = 0; i < 4; ++i) {
            pixel[i] = format.masks[i] == 0
                           ? 0
                           : static_cast<float>(bits & format.masks[i]) / static_cast<float>(format.masks[i]);
        }
        return pixel;
    });
}

Image decodeWide(ByteReader reader, const WideFormat& format, ivec2 size) {
    using Number = WideFormat::Number;
    return readDdsPixels(format.shape(size), [&] {
        vec4 pixel(1);
        for (int i = 0; i < format.channels; ++i) {
            const uint32_t bits = reader.littleEndian(format.bytes() / format.channels);
            pixel[i] = format.number == Number::Float  ? std::bit_cast<float>(bits)
                       : format.number == Number::Half ? glm::unpackHalf1x16(static_cast<uint16_t>(bits))
                                                       : static_cast<float>(bits) / 65535;
        }
        return format.number == Number::Short || pixel.a == 0 ? pixel : vec4(vec3(pixel) * pixel.a, pixel.a);
    });
}

} // namespace

PackedImage openDds(std::string_view bytes) {
    constexpr uint32_t kHasMipmaps = 0x20000;
    ByteReader reader(bytes);
    const uint32_t flags = reader.skip(8).littleEndian(4);
    const uint32_t height = reader.littleEndian(4);
    const ivec2 size = checkedImageSize(reader.littleEndian(4), height);
    const uint32_t statedLevels = reader.skip(8).littleEndian(4);
    const DdsFormat format = readDdsFormat(reader.skip(44));

    // Only the first level is used, but a file that lacks the others was cut.
    ByteReader levels = reader;
    for (uint32_t i = 0; i < ((flags & kHasMipmaps) != 0 ? glm::clamp(statedLevels, 1U, 15U) : 1); ++i) {
        const ivec2 level = glm::max(size >> static_cast<int>(i), 1);
        const uint64_t pixels = static_cast<uint64_t>(level.x) * level.y;
        levels.skip(std::visit(Overloaded{[&](BlockFormat f) { return compressedBytes(f, level); },
                                          [&](const MaskedFormat& f) { return pixels * f.bytes; },
                                          [&](const WideFormat& f) { return pixels * f.bytes(); }},
                               format));
    }
    return std::visit(
        Overloaded{
            [&](BlockFormat f) {
                return PackedImage{shapeOfBlocks(f, size), [=] { return decodeBlocks(reader, f, size); }};
            },
            [&](const MaskedFormat& f) {
                return PackedImage{f.shape(size), [=] { return decodeMasked(reader, f, size); }};
            },
            [&](const WideFormat& f) {
                return PackedImage{f.shape(size), [=] { return decodeWide(reader, f, size); }};
            }},
        format);
}

} // namespace shadelab
