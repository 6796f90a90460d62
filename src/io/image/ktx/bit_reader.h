#pragma once

#include "io/image/byte_reader.h"

namespace shadelab {

/// Reads bits in turn, from the lowest of each byte. Reading past the end means that the data is damaged.
class BitReader {
public:
    explicit BitReader(std::string_view bytes) : rest_(bytes) {}

    /// A number of up to 32 bits, whose lowest comes first.
    uint32_t take(int count) {
        for (; held_ < count; held_ += 8) {
            if (rest_.empty()) {
                failAsDamaged();
            }
            bits_ |= uint64_t{static_cast<uint8_t>(rest_.front())} << held_;
            rest_.remove_prefix(1);
        }
        const auto value = static_cast<uint32_t>(bits_ & ((uint64_t{1} << count) - 1));
        bits_ >>= count;
        held_ -= count;
        return value;
    }

private:
    std::string_view rest_;
    uint64_t bits_ = 0;
    int held_ = 0;
};

} // namespace shadelab
