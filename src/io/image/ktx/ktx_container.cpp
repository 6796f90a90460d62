// Khronos Group, "KTX File Format Specification 2.0".

#include "io/image/ktx/ktx_container.h"

#include "io/image/byte_reader.h"

#include <fmt/format.h>
#include <zlib.h>
#include <zstd.h>

namespace shadelab {

namespace {

/// The part of the file that an offset and a length name. Each has `width` bytes.
std::string_view takeKtxPart(ByteReader& index, int width, std::string_view file) {
    const auto number = [&] {
        const uint64_t low = index.littleEndian(4);
        return low | uint64_t{index.littleEndian(width - 4)} << 32;
    };
    const uint64_t offset = number();
    return ByteReader(file).skip(offset).take(number());
}

/// The basic block of the data format descriptor.
void readKtxDescriptor(ByteReader reader, KtxContainer& file) {
    constexpr uint32_t kHeadBytes = 24;
    constexpr uint32_t kSampleBytes = 16;
    const uint32_t blockBytes = reader.skip(10).littleEndian(2);
    file.colorModel = reader.byte();
    file.isPremultiplied = (reader.skip(2).byte() & 1) != 0;
    reader.skip(12);
    for (uint32_t at = kHeadBytes; at + kSampleBytes <= blockBytes; at += kSampleBytes) {
        file.channelIds.push_back(reader.take(kSampleBytes)[3] & 15);
    }
}

std::map<std::string_view, std::string_view> readKtxMetadata(ByteReader reader) {
    std::map<std::string_view, std::string_view> metadata;
    while (reader.rest().size() >= 4) {
        const uint32_t length = reader.littleEndian(4);
        const std::string_view entry = reader.take(length);
        reader.skip(std::min<size_t>((4 - length % 4) % 4, reader.rest().size()));
        if (const size_t end = entry.find('\0'); end != std::string_view::npos) {
            const std::string_view value = entry.substr(end + 1);
            metadata[entry.substr(0, end)] = value.substr(0, value.find('\0'));
        }
    }
    return metadata;
}

} // namespace

KtxContainer readKtxContainer(std::string_view bytes) {
    ByteReader reader(bytes);
    KtxContainer file;
    file.vkFormat = reader.skip(12).littleEndian(4);
    const uint32_t width = reader.skip(4).littleEndian(4);
    file.size =
        checkedImageSize(width, std::max(reader.littleEndian(4), 1U)); // A single row has a height of 0.
    for (const char* kind : {"volume KTX2", "array KTX2", "cube KTX2"}) {
        if (reader.littleEndian(4) > 1) {
            failAsUnsupported(kind);
        }
    }
    file.levelCount = std::max(reader.littleEndian(4), 1U);
    const uint32_t scheme = reader.littleEndian(4);
    if (scheme > static_cast<uint32_t>(Supercompression::Zlib)) {
        failAsUnsupported(fmt::format("supercompression {} KTX2", scheme));
    }
    file.supercompression = static_cast<Supercompression>(scheme);
    readKtxDescriptor(ByteReader(takeKtxPart(reader, 4, bytes)), file);
    file.metadata = readKtxMetadata(ByteReader(takeKtxPart(reader, 4, bytes)));
    file.globalData = takeKtxPart(reader, 8, bytes);
    file.level = takeKtxPart(reader, 8, bytes);
    // Only the first level is used, but a file that lacks the others was cut.
    for (uint32_t i = 1; i < file.levelCount; ++i) {
        takeKtxPart(reader.skip(8), 8, bytes);
    }
    return file;
}

void requireKtxLevel(const KtxContainer& file, uint64_t bytes) {
    if (file.supercompression == Supercompression::BasisLz) {
        failAsDamaged();
    }
    const uint64_t ratio = file.supercompression == Supercompression::Zstandard ? kZstandardRatio
                           : file.supercompression == Supercompression::Zlib    ? kDeflateRatio
                                                                                : 1;
    ByteReader(file.level).require(bytes / ratio);
}

ByteArray unpackKtxLevel(const KtxContainer& file, uint64_t bytes) {
    ByteArray level(bytes);
    const auto* stored = reinterpret_cast<const uint8_t*>(file.level.data());
    bool isWhole = true;
    if (file.supercompression == Supercompression::Zstandard) {
        isWhole = ZSTD_decompress(level.data(), bytes, stored, file.level.size()) == bytes;
    } else if (file.supercompression == Supercompression::Zlib) {
        auto length = static_cast<uLongf>(bytes);
        isWhole = uncompress(level.data(), &length, stored, static_cast<uLong>(file.level.size())) == Z_OK &&
                  length == bytes;
    } else {
        std::copy_n(stored, bytes, level.data());
    }
    if (!isWhole) {
        failAsDamaged();
    }
    return level;
}

} // namespace shadelab
