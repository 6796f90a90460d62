#pragma once

#include "io/image/ktx/bit_reader.h"

#include <array>
#include <span>
#include <vector>

namespace shadelab {

/// A canonical Huffman code, as BasisLZ uses it. Both functions throw InputError.
class HuffmanCode {
public:
    /// Reads the lengths of its codes, which are themselves compressed.
    static HuffmanCode read(BitReader& reader);

    uint32_t decode(BitReader& reader) const;

private:
    static constexpr uint32_t kLongestCode = 16;

    /// A symbol whose length is 0 has no code.
    explicit HuffmanCode(std::span<const uint32_t> lengths);

    std::array<uint32_t, kLongestCode + 1> countOfLength_{};
    std::vector<uint32_t> symbols_; ///< In the order of their codes.
};

} // namespace shadelab
