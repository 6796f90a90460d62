#include "base/index_array.h"

#include <algorithm>

namespace shadelab {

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
