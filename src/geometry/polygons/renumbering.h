#pragma once

#include "geometry/polygons/elements.h"

namespace shadelab {

/// Numbers the values of an array afresh, in the order of their first use.
class Renumbering {
public:
    explicit Renumbering(size_t count) : numbers_(count, kNoIndex) {}

    uint32_t use(uint32_t old) {
        if (old != kNoIndex && numbers_[old] == kNoIndex) {
            numbers_[old] = static_cast<uint32_t>(used_.size());
            used_.push_back(old);
        }
        return old == kNoIndex ? kNoIndex : numbers_[old];
    }

    /// The old numbers, in the order of their first use.
    const std::vector<uint32_t>& used() const { return used_; }

    template <typename Values>
    auto usedOf(const Values& values) const {
        std::vector<std::remove_cvref_t<decltype(values[0])>> result(values.empty() ? 0 : used_.size());
        for (size_t i = 0; i < result.size(); ++i) {
            result[i] = values[used_[i]];
        }
        return result;
    }

private:
    std::vector<uint32_t> numbers_;
    std::vector<uint32_t> used_;
};

} // namespace shadelab
