#include "base/index_array.h"

#include <algorithm>

namespace shadelab {

bool IndexArray::contains(uint32_t value) const {
    if (!stored_.empty()) {
        return std::find(stored_.begin(), stored_.end(), value) != stored_.end();
    }
    for (size_t i = 0; i < size_; ++i) {
        if (stepsTo(i) == value) {
            return true;
        }
    }
    return false;
}

void IndexArray::breakStep(uint32_t value) {
    if (size_ < 2) {
        first_ = size_ == 0 ? value : first_;
        step_ = value - first_;
    } else {
        stored().push_back(value);
    }
}

std::vector<uint32_t>& IndexArray::stored() {
    if (stored_.empty()) {
        stored_.reserve(std::max(expected_, size_));
        while (stored_.size() < size_) {
            stored_.push_back(stepsTo(stored_.size()));
        }
    }
    return stored_;
}

} // namespace shadelab
