#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <utility>

namespace shadelab {

/// Owns a fixed number of bytes. Unlike a vector it does not fill them, so the system lends no memory for a
/// page until that is written, and it can take over what a C library allocated.
class ByteArray {
public:
    using Release = void (*)(void*);

    ByteArray() = default;
    explicit ByteArray(size_t size) : ByteArray(::operator new(size), size, ::operator delete) {}
    ByteArray(void* data, size_t size, Release release)
        : data_(static_cast<uint8_t*>(data), release), size_(size) {}

    ByteArray(const ByteArray& other) : ByteArray(other.size_) {
        std::copy_n(other.data_.get(), size_, data_.get());
    }
    ByteArray(ByteArray&& other) noexcept
        : data_(std::move(other.data_)), size_(std::exchange(other.size_, 0)) {}

    ByteArray& operator=(ByteArray other) noexcept {
        data_ = std::move(other.data_);
        size_ = other.size_;
        return *this;
    }

    uint8_t* data() { return data_.get(); }
    const uint8_t* data() const { return data_.get(); }
    size_t size() const { return size_; }
    uint8_t& operator[](size_t index) { return data()[index]; }
    const uint8_t& operator[](size_t index) const { return data()[index]; }

    bool operator==(const ByteArray& other) const {
        return size_ == other.size_ && std::equal(data(), data() + size_, other.data());
    }

private:
    std::unique_ptr<uint8_t, Release> data_{nullptr, nullptr};
    size_t size_ = 0;
};

} // namespace shadelab
