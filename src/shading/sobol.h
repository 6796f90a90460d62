#pragma once

#include "base/math.h"

#include <cstdint>

/// The first two dimensions of Sobol's sequence, shuffled and scrambled. Burley 2020, "Practical Hash-based
/// Owen Scrambling". Numbers here hold a binary fraction's digits in reverse, with the first in the lowest
/// bit.

namespace shadelab::sobol {

inline uint32_t reverseBits(uint32_t x) {
    x = (x & 0x55555555U) << 1 | (x >> 1 & 0x55555555U);
    x = (x & 0x33333333U) << 2 | (x >> 2 & 0x33333333U);
    x = (x & 0x0F0F0F0FU) << 4 | (x >> 4 & 0x0F0F0F0FU);
    x = (x & 0x00FF00FFU) << 8 | (x >> 8 & 0x00FF00FFU);
    return x << 16 | x >> 16;
}

/// Flips each bit by a hash of those below it. Laine and Karras 2011, with Vegdahl's constants.
inline uint32_t owenScramble(uint32_t x, uint32_t seed) {
    x ^= x * 0x3D20ADEAU;
    x += seed;
    x *= seed >> 16 | 1;
    x ^= x * 0x05526C56U;
    return x ^ x * 0x53A22864U;
}

/// The second dimension's matrix is Pascal's triangle, modulo 2.
inline uint32_t timesPascal(uint32_t x) {
    x ^= x >> 1 & 0x55555555U;
    x ^= x >> 2 & 0x33333333U;
    x ^= x >> 4 & 0x0F0F0F0FU;
    x ^= x >> 8 & 0x00FF00FFU;
    return x ^ x >> 16;
}

/// The `index`th point of the unit square. Each pair of seeds gives a sequence of its own.
inline vec2 point(uint32_t index, uint32_t orderSeed, uint64_t placeSeed) {
    const uint32_t shuffled = reverseBits(owenScramble(reverseBits(index), orderSeed));
    const uint32_t x = owenScramble(shuffled, static_cast<uint32_t>(placeSeed));
    const uint32_t y = owenScramble(timesPascal(shuffled), static_cast<uint32_t>(placeSeed >> 32));
    return vec2(reverseBits(x) >> 8, reverseBits(y) >> 8) / float{1 << 24};
}

} // namespace shadelab::sobol
