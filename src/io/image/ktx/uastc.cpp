// Khronos Group, "Khronos Data Format Specification 1.4", on Universal ASTC.

#include "io/image/ktx/uastc.h"

#include "io/image/ktx/bit_reader.h"
#include "io/image/ktx/texel_blocks.h"

namespace shadelab {

namespace {

/// A pattern gives the subset of each texel, as a digit.
using UastcPatterns = std::span<const std::string_view>;

constexpr std::string_view kOneSubset[] = {"0000000000000000"};

constexpr std::string_view kTwoSubsets[] = {
    "0011001100110011", "0001000100010001", "1000100010001000", "0001001100110111", "1111111011101100",
    "0011011101111111", "1110110010000000", "1111111011001000", "0000000000010011", "1100100000000000",
    "0000000101111111", "1111111111101000", "1110100000000000", "1111111100000000", "0000111111111111",
    "1111111111110000", "1000111011111111", "1111111101110001", "0111001100010000", "0011000100000000",
    "0000100011001110", "1111111101110011", "1000110011001110", "0011000100010000", "1111011101110011",
    "0110011001100110", "1111000000001111", "1010101010101010", "1111000011110000", "1001001101101100"};

constexpr std::string_view kTwoSubsetsOfMode7[] = {
    "0000111100000000", "0010001000100010", "1100110010000000", "0000000100110011", "1111111100001111",
    "0100010001000100", "0001001111111111", "0111001100110011", "1100000000111100", "0111011100000000",
    "0000000011101110", "1100000000001100", "0111001100000000", "0000000111111111", "1111111111110110",
    "1100110011001000", "1111111110001000", "0011011011001000", "1111011100000000"};

constexpr std::string_view kThreeSubsets[] = {"0000000011221122", "1111111100002222", "1111000000002222",
                                              "1111222200000000", "1120112011201120", "0112011201120112",
                                              "0211021102110211", "2000200021112111", "2012201220122012",
                                              "1111000022221111", "0022001100110022"};

struct UastcMode {
    uint32_t code;
    int codeBits;
    int hintBits; ///< For transcoding to other block formats, which is not done here.
    int channels; ///< Of an endpoint: 2 for luminance and alpha, 3 or 4. A solid block has 0.
    int endpointBits;
    uint32_t radix; ///< An endpoint has one more digit in this base, if it is 3 or 5.
    int weightBits;
    int planes = 1;
    int subsets = 1;
    UastcPatterns patterns = kOneSubset;
};

/// In the order of their numbers.
constexpr UastcMode kUastcModes[] = {
    {0x01, 4, 15, 3, 6, 3, 4},
    {0x35, 6, 15, 3, 8, 1, 2},
    {0x1D, 5, 15, 3, 4, 1, 3, 1, 2, kTwoSubsets},
    {0x03, 5, 15, 3, 2, 3, 2, 1, 3, kThreeSubsets},
    {0x13, 5, 15, 3, 3, 5, 2, 1, 2, kTwoSubsets},
    {0x0B, 5, 15, 3, 8, 1, 3},
    {0x1B, 5, 15, 3, 5, 5, 2, 2},
    {0x07, 5, 15, 3, 3, 5, 2, 1, 2, kTwoSubsetsOfMode7},
    {0x17, 5, 0, 0, 8, 1, 0},
    {0x0F, 5, 23, 4, 4, 1, 2, 1, 2, kTwoSubsets},
    {0x02, 3, 17, 4, 4, 3, 4},
    {0x00, 2, 17, 4, 4, 3, 2, 2},
    {0x06, 3, 17, 4, 6, 3, 3},
    {0x1F, 5, 23, 4, 8, 1, 1, 2},
    {0x0D, 5, 23, 4, 8, 1, 2},
    {0x05, 7, 23, 2, 8, 1, 4},
    {0x15, 6, 23, 2, 8, 1, 2, 1, 2, kTwoSubsets},
    {0x25, 6, 23, 2, 8, 1, 2, 2},
    {0x09, 4, 15, 3, 5, 1, 5},
};

constexpr size_t kMostUastcValues = 18;

/// ASTC's unquantisation. The lowest bit mirrors the range, the other bits choose a coarse step in its lower
/// half, and the digit a fine one.
int unquantizedEndpoint(uint32_t bits, uint32_t digit, const UastcMode& mode) {
    if (mode.radix == 1) {
        return static_cast<int>(widened(bits, mode.endpointBits));
    }
    const uint32_t high = bits >> 1;
    const auto [coarse, step] = [&]() -> std::pair<uint32_t, uint32_t> {
        switch (mode.endpointBits) {
            case 2: return {high * 0x116, 93};
            case 3: return {high << 7 | high << 1 | high >> 1, 26};
            case 4: return {high << 6 | high, 22};
            case 5: return {high << 5 | high >> 3, 6};
            default: return {high << 4 | high >> 4, 5};
        }
    }();
    const uint32_t mirror = (bits & 1) != 0 ? 0x1FF : 0;
    return static_cast<int>((mirror & 0x80) | ((digit * step + coarse) ^ mirror) >> 2);
}

/// The digits come first, packed as five of base 3 or three of base 5 to a number, and then the plain bits.
std::array<int, kMostUastcValues> readUastcValues(BitReader& reader, const UastcMode& mode) {
    const int count = 2 * mode.channels * mode.subsets;
    const int group = mode.radix == 3 ? 5 : 3;
    std::array<uint32_t, kMostUastcValues> digits{};
    for (int first = 0; mode.radix > 1 && first < count; first += group) {
        const int end = std::min(first + group, count);
        uint32_t range = 1;
        for (int i = first; i < end; ++i) {
            range *= mode.radix;
        }
        uint32_t packed = reader.take(static_cast<int>(std::bit_width(range - 1)));
        for (int i = first; i < end; ++i, packed /= mode.radix) {
            digits[i] = packed % mode.radix;
        }
    }
    std::array<int, kMostUastcValues> values{};
    for (int i = 0; i < count; ++i) {
        values[i] = unquantizedEndpoint(reader.take(mode.endpointBits), digits[i], mode);
    }
    return values;
}

/// The low and the high colour of each subset.
std::array<glm::ivec4, 6> readUastcEndpoints(BitReader& reader, const UastcMode& mode) {
    const std::array<int, kMostUastcValues> values = readUastcValues(reader, mode);
    std::array<glm::ivec4, 6> endpoints{};
    for (int i = 0; i < 2 * mode.subsets; ++i) {
        const auto channel = [&](int index) { return values[2 * (i / 2 * mode.channels + index) + i % 2]; };
        endpoints[i] = mode.channels == 2 ? glm::ivec4(glm::ivec3(channel(0)), channel(1))
                                          : glm::ivec4(channel(0), channel(1), channel(2),
                                                       mode.channels == 4 ? channel(3) : 255);
    }
    return endpoints;
}

/// From 0 to 64. The first weight of each subset is stored without its highest bit, which is 0.
int readUastcWeight(BitReader& reader, int bits, bool isFirst) {
    const auto weight = static_cast<int>(widened(reader.take(isFirst ? bits - 1 : bits), bits, 6));
    return weight > 32 ? weight + 1 : weight;
}

TexelBlock solidBlock(const Rgba8& color) {
    TexelBlock block;
    block.fill(color);
    return block;
}

TexelBlock decodeUastcBlock(std::string_view bytes) {
    const Rgba8 invalid(255, 0, 255, 255);
    const auto* mode =
        std::find_if(std::begin(kUastcModes), std::end(kUastcModes), [&](const UastcMode& each) {
            return (static_cast<uint8_t>(bytes[0]) & ((1U << each.codeBits) - 1)) == each.code;
        });
    if (mode == std::end(kUastcModes)) {
        return solidBlock(invalid);
    }
    BitReader reader(bytes);
    reader.take(mode->codeBits + mode->hintBits);
    if (mode->channels == 0) {
        return solidBlock({reader.take(8), reader.take(8), reader.take(8), reader.take(8)});
    }
    const size_t pattern = reader.take(static_cast<int>(std::bit_width(mode->patterns.size() - 1)));
    if (pattern >= mode->patterns.size()) {
        return solidBlock(invalid);
    }
    const int secondPlaneChannel =
        mode->planes == 2 && mode->channels > 2 ? static_cast<int>(reader.take(2)) : 3;
    const std::array<glm::ivec4, 6> endpoints = readUastcEndpoints(reader, *mode);

    TexelBlock block;
    std::array<bool, 3> isBegun{};
    for (size_t i = 0; i < block.size(); ++i) {
        const size_t subset = mode->patterns[pattern][i] - '0';
        const bool isFirst = !std::exchange(isBegun[subset], true);
        glm::ivec4 weights(readUastcWeight(reader, mode->weightBits, isFirst));
        if (mode->planes == 2) {
            weights[secondPlaneChannel] = readUastcWeight(reader, mode->weightBits, isFirst);
        }
        // The blend is made at 16 bits, as Basis Universal makes it for sRGB and linear textures alike.
        const glm::ivec4 sum = endpoints[2 * subset] * (64 - weights) + endpoints[2 * subset + 1] * weights;
        block[i] = (257 * sum + 32) >> 14;
    }
    return block;
}

} // namespace

Image decodeUastc(std::string_view blocks, ivec2 size) {
    return imageOfBlocks(size, [&](size_t i) {
        return decodeUastcBlock(blocks.substr(i * kUastcBlockBytes, kUastcBlockBytes));
    });
}

} // namespace shadelab
