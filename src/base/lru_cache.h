#pragma once

#include <algorithm>
#include <list>
#include <memory>
#include <mutex>

namespace shadelab {

/// A cache that drops the least recently used value. It may be used from any thread.
template <typename Key, typename Value>
class LruCache {
public:
    using Pointer = std::shared_ptr<const Value>;

    explicit LruCache(size_t capacity) : capacity_(capacity) {}

    /// Null if there is none.
    Pointer find(const Key& key) {
        const std::lock_guard lock(mutex_);
        const auto found = std::find_if(entries_.begin(), entries_.end(),
                                        [&](const auto& entry) { return entry.first == key; });
        if (found == entries_.end()) {
            return nullptr;
        }
        entries_.splice(entries_.begin(), entries_, found);
        return found->second;
    }

    /// `make` returns a Value, and runs unlocked, as it can take seconds.
    template <typename Make>
    Pointer findOrMake(const Key& key, const Make& make) {
        Pointer value = find(key);
        if (!value) {
            value =
                Pointer(new Value(make())); // NOLINT(modernize-make-shared): it would have to move the value.
            const std::lock_guard lock(mutex_);
            entries_.emplace_front(key, value);
            entries_.resize(std::min(entries_.size(), capacity_));
        }
        return value;
    }

    void clear() {
        const std::lock_guard lock(mutex_);
        entries_.clear();
    }

private:
    size_t capacity_;
    std::mutex mutex_;
    std::list<std::pair<Key, Pointer>> entries_;
};

} // namespace shadelab
