// Khronos Group, "KHR_meshopt_compression", appendices A and B.

#include "io/gltf/meshopt_attributes.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "io/image/byte_reader.h"

#include <array>
#include <bit>
#include <cstring>

namespace shadelab::gltf {

namespace {

constexpr size_t kMeshoptGroup = 16;
constexpr size_t kLargestMeshoptBlock = 256;

/// The changes of one byte of the element, for each element of a block.
using DeltaPlane = std::array<uint8_t, kLargestMeshoptBlock>;

/// The two bits at `index`, counted from the lowest of the first byte.
size_t bitPairAt(std::string_view bytes, size_t index) {
    return static_cast<uint8_t>(bytes[index / 4]) >> 2 * (index % 4) & 3;
}

/// A delta whose bits are all set stands for a whole byte, which follows the group.
void readDeltaGroup(ByteReader& reader, size_t bits, std::span<uint8_t> deltas) {
    const std::string_view packed = reader.take(kMeshoptGroup * bits / 8);
    const uint32_t escape = (1U << bits) - 1;
    for (size_t i = 0; bits > 0 && i < kMeshoptGroup; ++i) {
        const size_t shift = bits == 1 ? i % 8 : 8 - bits - i * bits % 8;
        const uint32_t delta = static_cast<uint8_t>(packed[i * bits / 8]) >> shift & escape;
        deltas[i] = delta == escape && bits < 8 ? reader.byte() : static_cast<uint8_t>(delta);
    }
}

DeltaPlane readDeltaPlane(ByteReader& reader, size_t control, size_t count) {
    constexpr size_t kAllZero = 2;
    constexpr size_t kLiteral = 3;
    constexpr std::array<size_t, 5> kWidths = {0, 1, 2, 4, 8};
    DeltaPlane plane{};
    if (control == kLiteral) {
        std::memcpy(plane.data(), reader.take(count).data(), count);
    } else if (control != kAllZero) {
        const size_t groups = (count + kMeshoptGroup - 1) / kMeshoptGroup;
        const std::string_view widths = reader.take((groups + 3) / 4);
        for (size_t group = 0; group < groups; ++group) {
            readDeltaGroup(reader, kWidths[control + bitPairAt(widths, group)],
                           std::span(plane).subspan(group * kMeshoptGroup));
        }
    }
    return plane;
}

/// A channel is four bytes. By its mode they are four numbers or two, whose zigzag differences are stored; or
/// one, whose changed bits are stored, rotated.
uint32_t nextChannelValue(uint32_t previous, uint32_t delta, uint8_t mode) {
    if ((mode & 15) == 2) {
        return previous ^ std::rotr(delta, mode >> 4);
    }
    const int bits = mode == 0 ? 8 : 16;
    const uint32_t mask = (1U << bits) - 1;
    uint32_t value = 0;
    for (int shift = 0; shift < 32; shift += bits) {
        const uint32_t zigzag = delta >> shift & mask;
        const uint32_t difference = (zigzag & 1) != 0 ? ~(zigzag >> 1) : zigzag >> 1;
        value |= (((previous >> shift) + difference) & mask) << shift;
    }
    return value;
}

/// `previous` is the element before the block.
void readMeshoptBlock(ByteReader& reader, std::string_view modes, std::string_view previous,
                      std::span<char> block) {
    const size_t stride = previous.size();
    const size_t count = block.size() / stride;
    const std::string_view controls = reader.take(stride / 4);
    for (size_t first = 0; first < stride; first += 4) {
        std::array<DeltaPlane, 4> planes{};
        for (size_t i = 0; i < planes.size(); ++i) {
            planes[i] = readDeltaPlane(reader, bitPairAt(controls, first + i), count);
        }
        uint32_t value = ByteReader(previous).skip(first).littleEndian(4);
        for (size_t i = 0; i < count; ++i) {
            const uint32_t delta =
                planes[0][i] | planes[1][i] << 8 | planes[2][i] << 16 | uint32_t{planes[3][i]} << 24;
            value = nextChannelValue(value, delta, modes[first / 4]);
            std::memcpy(&block[i * stride + first], &value, 4);
        }
    }
}

template <typename Unsigned>
void unfilterColorsAs(std::span<char> elements) {
    using Signed = std::make_signed_t<Unsigned>;
    constexpr float kWhite = std::numeric_limits<Unsigned>::max();
    std::array<Unsigned, 4> color{};
    for (size_t at = 0; at < elements.size(); at += sizeof(color)) {
        std::memcpy(color.data(), &elements[at], sizeof(color));
        // The highest bit of the alpha marks how many bits the other three use.
        const int most = (1 << std::bit_width(color[3] | 1U)) - 1;
        const int alpha = color[3] & most >> 1;
        const glm::ivec3 ycocg(color[0], static_cast<Signed>(color[1]), static_cast<Signed>(color[2]));
        const vec4 levels(ycocg.x + ycocg.y - ycocg.z, ycocg.x + ycocg.z, ycocg.x - ycocg.y - ycocg.z,
                          2 * alpha + alpha % 2);
        const vec4 scaled =
            glm::clamp(glm::round(levels * (kWhite / static_cast<float>(most))), 0.0F, kWhite);
        for (int i = 0; i < 4; ++i) {
            color[i] = static_cast<Unsigned>(scaled[i]);
        }
        std::memcpy(&elements[at], color.data(), sizeof(color));
    }
}

} // namespace

bool decodeMeshoptVersion1(std::string_view packed, size_t stride, std::span<char> elements) {
    // The data ends with the element that the first one differs from, and the mode of each channel.
    const size_t paddedTail = std::max<size_t>(stride + stride / 4, 24);
    if (packed.size() <= paddedTail) {
        return false;
    }
    const std::string_view modes = packed.substr(packed.size() - stride / 4);
    std::string_view previous = packed.substr(packed.size() - modes.size() - stride, stride);
    if (!allOf(modes, [](uint8_t mode) { return mode < 2 || (mode & 15) == 2; })) {
        return false;
    }
    ByteReader reader(packed.substr(1, packed.size() - 1 - paddedTail));
    const size_t blockBytes =
        stride * std::min(8192 / stride / kMeshoptGroup * kMeshoptGroup, kLargestMeshoptBlock);
    try {
        for (size_t at = 0; at < elements.size(); at += blockBytes) {
            const std::span<char> block = elements.subspan(at, std::min(blockBytes, elements.size() - at));
            readMeshoptBlock(reader, modes, previous, block);
            previous = {block.last(stride).data(), stride};
        }
    } catch (const InputError&) {
        return false;
    }
    return reader.rest().empty();
}

void unfilterMeshoptColors(std::span<char> elements, size_t stride) {
    stride == 4 ? unfilterColorsAs<uint8_t>(elements) : unfilterColorsAs<uint16_t>(elements);
}

} // namespace shadelab::gltf
