#pragma once

#include <algorithm>
#include <memory>
#include <vector>

namespace shadelab {

/// An array whose copies share their items until one of them is edited.
template <typename Item>
class SharedArray {
public:
    SharedArray() = default;
    SharedArray(std::vector<Item>&& items) // NOLINT(google-explicit-constructor): it stands in for a vector.
        : items_(std::make_shared<std::vector<Item>>(std::move(items))) {}

    size_t size() const { return items_ ? items_->size() : 0; }
    bool empty() const { return size() == 0; }
    const Item* data() const { return items_ ? items_->data() : nullptr; }
    const Item* begin() const { return data(); }
    const Item* end() const { return data() + size(); }
    const Item& operator[](size_t index) const { return (*items_)[index]; }

    /// The items as this array's alone. The reference is for use before the array is next copied.
    std::vector<Item>& edit() {
        if (items_.use_count() != 1) {
            items_ = std::make_shared<std::vector<Item>>(begin(), end());
        }
        return *items_;
    }

    bool operator==(const SharedArray& other) const {
        return std::equal(begin(), end(), other.begin(), other.end());
    }

private:
    std::shared_ptr<std::vector<Item>> items_;
};

} // namespace shadelab
