#pragma once

#include "image/image.h"

#include <map>
#include <string_view>

namespace shadelab {

enum class Supercompression : uint32_t { None, BasisLz, Zstandard, Zlib };

/// The parts of a KTX2 file that holds one picture. It views the file's bytes.
struct KtxContainer {
    uint32_t vkFormat = 0; ///< Vulkan's number, or 0 if only the colour model tells.
    ivec2 size{0};
    uint32_t levelCount = 1;
    Supercompression supercompression = Supercompression::None;
    uint8_t colorModel = 0;
    bool isPremultiplied = false;
    std::vector<int> channelIds; ///< Of each sample; their meaning depends on the colour model.
    std::map<std::string_view, std::string_view> metadata;
    std::string_view globalData;
    std::string_view level; ///< The largest, as it is stored.

    /// Empty if the key is absent.
    std::string_view valueOf(std::string_view key) const {
        return metadata.contains(key) ? metadata.at(key) : std::string_view();
    }
};

// These throw InputError.

KtxContainer readKtxContainer(std::string_view bytes);

/// Refuses a largest level that is too short to unpack to so many bytes.
void requireKtxLevel(const KtxContainer& file, uint64_t bytes);
ByteArray unpackKtxLevel(const KtxContainer& file, uint64_t bytes);

} // namespace shadelab
