#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace shadelab {

/// An array of indices that takes no memory while they form an arithmetic sequence, such as 0, 3, 6 or 7,
/// 7, 7.
class IndexArray {
public:
    IndexArray() = default;
    IndexArray(size_t count, uint32_t first, uint32_t step = 0) : size_(count), first_(first), step_(step) {}

    size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }

    uint32_t operator[](size_t index) const { return stored_.empty() ? stepsTo(index) : stored_[index]; }

    /// True if it goes from `first` in steps of `step`.
    bool goesFrom(uint32_t first, uint32_t step) const {
        return stored_.empty() && first_ == first && (step_ == step || size_ == 1);
    }

    bool contains(uint32_t value) const;

    /// Takes effect only if the indices have to be stored.
    void reserve(size_t count) { expected_ = count; }

    void push_back(uint32_t value) { // NOLINT(readability-identifier-naming): as the standard containers.
        if (!stored_.empty()) {
            stored_.push_back(value);
        } else if (value != stepsTo(size_)) {
            breakStep(value);
        }
        ++size_;
    }

    void set(size_t index, uint32_t value) {
        if (size_ == 1) {
            first_ = value;
        } else if (value != (*this)[index]) {
            stored()[index] = value;
        }
    }

private:
    uint32_t stepsTo(size_t index) const { return first_ + step_ * static_cast<uint32_t>(index); }

    void breakStep(uint32_t value);
    std::vector<uint32_t>& stored();

    std::vector<uint32_t> stored_;
    size_t size_ = 0;
    size_t expected_ = 0;
    uint32_t first_ = 0;
    uint32_t step_ = 0;
};

} // namespace shadelab
