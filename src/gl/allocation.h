#pragma once

#include <cstddef>
#include <utility>

namespace shadelab::gl {

/// Counts a texture's or a buffer's bytes for as long as it lives. Core OpenGL cannot be asked for them.
class Allocation {
public:
    explicit Allocation(size_t bytes = 0) : bytes_(bytes) { sum() += bytes; }
    Allocation(Allocation&& other) noexcept : bytes_(std::exchange(other.bytes_, 0)) {}
    Allocation& operator=(Allocation&& other) noexcept {
        std::swap(bytes_, other.bytes_);
        return *this;
    }
    ~Allocation() { sum() -= bytes_; }

    /// Of this thread's context, without the driver's padding.
    static size_t total() { return sum(); }

private:
    static size_t& sum() {
        thread_local size_t bytes = 0;
        return bytes;
    }

    size_t bytes_;
};

} // namespace shadelab::gl
