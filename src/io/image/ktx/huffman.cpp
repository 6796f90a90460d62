#include "io/image/ktx/huffman.h"

namespace shadelab {

HuffmanCode::HuffmanCode(std::span<const uint32_t> lengths) {
    for (uint32_t length = 1; length <= kLongestCode; ++length) {
        for (uint32_t symbol = 0; symbol < lengths.size(); ++symbol) {
            if (lengths[symbol] == length) {
                symbols_.push_back(symbol);
                ++countOfLength_[length];
            }
        }
    }
}

HuffmanCode HuffmanCode::read(BitReader& reader) {
    constexpr std::array<size_t, 21> kStoredOrder = {17, 18, 19, 20, 0,  8, 7,  9, 6,  10, 5,
                                                     11, 4,  12, 3,  13, 2, 14, 1, 15, 16};
    struct Run {
        bool repeatsLast; ///< Otherwise it is a run of zeros.
        uint32_t least;
        int extraBits;
    };
    constexpr std::array<Run, 4> kRuns = {{{false, 3, 3}, {false, 11, 7}, {true, 3, 2}, {true, 7, 7}}};

    const size_t symbols = reader.take(14);
    const size_t stored = symbols > 0 ? reader.take(5) : 0;
    if (stored > kStoredOrder.size()) {
        failAsDamaged();
    }
    std::array<uint32_t, kStoredOrder.size()> lengthsOfLengths{};
    for (size_t i = 0; i < stored; ++i) {
        lengthsOfLengths[kStoredOrder[i]] = reader.take(3);
    }
    const HuffmanCode lengthCode(lengthsOfLengths);

    std::vector<uint32_t> lengths;
    while (lengths.size() < symbols) {
        const uint32_t symbol = lengthCode.decode(reader);
        if (symbol <= kLongestCode) {
            lengths.push_back(symbol);
            continue;
        }
        const Run& run = kRuns[symbol - kLongestCode - 1];
        const size_t end = lengths.size() + run.least + reader.take(run.extraBits);
        if (end > symbols || (run.repeatsLast && lengths.empty())) {
            failAsDamaged();
        }
        const uint32_t length = run.repeatsLast ? lengths.back() : 0;
        lengths.resize(end, length);
    }
    return HuffmanCode(lengths);
}

uint32_t HuffmanCode::decode(BitReader& reader) const {
    // The codes of one length are consecutive numbers, and `rank` counts from the first of them.
    uint32_t rank = 0;
    uint32_t shorter = 0;
    for (uint32_t length = 1; length <= kLongestCode; ++length) {
        rank = 2 * rank + reader.take(1);
        if (rank < countOfLength_[length]) {
            return symbols_[shorter + rank];
        }
        rank -= countOfLength_[length];
        shorter += countOfLength_[length];
    }
    failAsDamaged();
}

} // namespace shadelab
