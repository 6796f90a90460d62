#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

namespace shadelab {

/// Union-find. The smallest member stands for each set.
class DisjointSets {
public:
    explicit DisjointSets(size_t count = 0) { reset(count); }

    void reset(size_t count) {
        parents_.resize(count);
        std::iota(parents_.begin(), parents_.end(), 0U);
    }

    uint32_t find(uint32_t member) {
        while (parents_[member] != member) {
            member = parents_[member] = parents_[parents_[member]];
        }
        return member;
    }

    /// Returns the member that stands for both.
    uint32_t unite(uint32_t a, uint32_t b) {
        a = find(a);
        b = find(b);
        return parents_[a < b ? b : a] = a < b ? a : b;
    }

private:
    std::vector<uint32_t> parents_;
};

} // namespace shadelab
