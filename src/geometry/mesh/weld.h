#pragma once

#include "base/parallel.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

namespace shadelab {

/// Mixes `size` bytes into a hash, four at a time. Any that are left over do not count.
inline uint32_t hashWords(const void* bytes, size_t size, uint32_t hash = 0) {
    uint64_t mixed = hash;
    for (size_t offset = 0; offset + 4 <= size; offset += 4) {
        uint32_t word = 0;
        std::memcpy(&word, static_cast<const char*>(bytes) + offset, 4);
        mixed = (std::rotl(mixed, 23) ^ word) * 0x9E3779B97F4A7C15;
    }
    return static_cast<uint32_t>(mixed >> 32);
}

struct Welded {
    std::vector<uint32_t> numbers; ///< One for each item, the same for equal ones.
    std::vector<uint32_t> firsts;  ///< The first item that has each number.
};

struct HashedItem {
    static constexpr uint32_t kNone = UINT32_MAX;

    uint32_t hash = 0;
    uint32_t item = kNone;
};

/// The first step of weld(). Sets `earlier[i]` for each item of a range that equals a recent one, and returns
/// the rest. Its table is small enough to stay in the processor's cache, where a look costs a tenth of one in
/// memory.
template <typename HashOf, typename AreEqual>
std::vector<HashedItem> matchRecent(uint32_t begin, uint32_t end, const HashOf& hashOf,
                                    const AreEqual& areEqual, std::span<uint32_t> earlier) {
    constexpr uint32_t kMostRecent = 1 << 15;
    std::vector<HashedItem> recent(std::min(std::bit_ceil(end - begin), kMostRecent));
    std::vector<HashedItem> unmatched;
    for (uint32_t i = begin; i < end; ++i) {
        const uint32_t hash = hashOf(i);
        HashedItem& slot = recent[hash & (recent.size() - 1)];
        if (slot.hash == hash && slot.item != HashedItem::kNone && areEqual(slot.item, i)) {
            earlier[i] = slot.item;
        } else {
            slot = unmatched.emplace_back(HashedItem{hash, i});
        }
    }
    return unmatched;
}

/// The second step numbers what was left, through an open hash table.
template <typename AreEqual>
void numberUnmatched(std::span<const HashedItem> items, const AreEqual& areEqual, std::span<HashedItem> table,
                     Welded& welded) {
    const size_t mask = table.size() - 1;
    for (size_t i = 0; i < items.size(); ++i) {
#ifdef __GNUC__
        __builtin_prefetch(&table[items[std::min(i + 16, items.size() - 1)].hash & mask]);
#endif
        const HashedItem& own = items[i];
        size_t place = own.hash & mask;
        while (table[place].item != HashedItem::kNone &&
               !(table[place].hash == own.hash && areEqual(table[place].item, own.item))) {
            place = (place + 1) & mask;
        }
        if (table[place].item == HashedItem::kNone) {
            table[place] = own;
            welded.numbers[own.item] = static_cast<uint32_t>(welded.firsts.size());
            welded.firsts.push_back(own.item);
        } else {
            welded.numbers[own.item] = welded.numbers[table[place].item];
        }
    }
}

/// Finds the equal ones among `count` items, which `hashOf(i)` and `areEqual(i, k)` read where they lie.
/// meshoptimizer would need a copy of them, and works on one core.
template <typename HashOf, typename AreEqual>
Welded weld(size_t count, const HashOf& hashOf, const AreEqual& areEqual) {
    constexpr size_t kPiece = 1 << 18;
    const auto startOf = [&](size_t piece) { return static_cast<uint32_t>(std::min(piece * kPiece, count)); };
    Welded welded{std::vector<uint32_t>(count), {}};
    std::vector<std::vector<HashedItem>> unmatched((count + kPiece - 1) / kPiece);
    parallelFor(unmatched.size(), 1, [&](size_t piece) {
        unmatched[piece] = matchRecent(startOf(piece), startOf(piece + 1), hashOf, areEqual, welded.numbers);
    });

    size_t left = 0;
    for (const std::vector<HashedItem>& items : unmatched) {
        left += items.size();
    }
    welded.firsts.reserve(left);
    std::vector<HashedItem> table(std::bit_ceil(left + left / 2 + 1));
    for (const std::vector<HashedItem>& items : unmatched) {
        numberUnmatched(items, areEqual, table, welded);
    }

    parallelFor(unmatched.size(), 1, [&](size_t piece) {
        auto next = unmatched[piece].begin();
        for (uint32_t i = startOf(piece); i < startOf(piece + 1); ++i) {
            if (next != unmatched[piece].end() && next->item == i) {
                ++next;
            } else {
                welded.numbers[i] = welded.numbers[welded.numbers[i]];
            }
        }
    });
    return welded;
}

/// The same for values, which are equal if their bits are.
template <typename ValueAt>
Welded weld(size_t count, const ValueAt& valueAt) {
    using Value = decltype(valueAt(0));
    return weld(
        count,
        [&](uint32_t i) {
            const Value value = valueAt(i);
            return hashWords(&value, sizeof(Value));
        },
        [&](uint32_t a, uint32_t b) {
            using Bits = std::array<uint32_t, sizeof(Value) / 4>;
            return std::bit_cast<Bits>(valueAt(a)) == std::bit_cast<Bits>(valueAt(b));
        });
}

template <typename Values>
std::vector<uint32_t> weld(const Values& values) {
    return weld(values.size(), [&](uint32_t i) { return values[i]; }).numbers;
}

} // namespace shadelab
