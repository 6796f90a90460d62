#pragma once

#include "base/parallel.h"

#include <atomic>
#include <mutex>
#include <optional>

namespace shadelab {

/// A value that is worked out when it is first asked for, from any thread.
template <typename Value>
class Lazy {
public:
    template <typename Make>
    const Value& get(const Make& make) const {
        if (!ready_.load(std::memory_order_acquire)) {
            const std::lock_guard lock(mutex_);
            if (!value_) {
                // Isolated, so that a thread that waits inside `make` does not pick up work that needs this
                // lock.
                isolated([&] { value_.emplace(make()); });
                ready_.store(true, std::memory_order_release);
            }
        }
        return *value_;
    }

    bool isReady() const { return ready_.load(std::memory_order_acquire); }

private:
    mutable std::mutex mutex_;
    mutable std::atomic<bool> ready_ = false;
    mutable std::optional<Value> value_;
};

} // namespace shadelab
