#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

namespace shadelab {

// Standard algorithms over a whole container, as libc++ 14 has no std::ranges algorithms. Wherever a function
// of an item is taken, a pointer to a member serves too.

bool anyOf(const auto& items, const auto& holds) {
    return std::any_of(std::begin(items), std::end(items), std::cref(holds));
}

bool allOf(const auto& items, const auto& holds) {
    return std::all_of(std::begin(items), std::end(items), std::cref(holds));
}

bool noneOf(const auto& items, const auto& holds) {
    return !anyOf(items, holds);
}

size_t countIf(const auto& items, const auto& holds) {
    return std::count_if(std::begin(items), std::end(items), std::cref(holds));
}

/// The number of items if none is equal.
size_t findIndex(const auto& items, const auto& value) {
    return std::find(std::begin(items), std::end(items), value) - std::begin(items);
}

bool contains(const auto& items, const auto& value) {
    return findIndex(items, value) < std::size(items);
}

/// A pointer to the first match, or null.
auto* findIf(auto& items, const auto& holds) {
    const auto found = std::find_if(std::begin(items), std::end(items), std::cref(holds));
    return found == std::end(items) ? nullptr : &*found;
}

/// The first item whose key is equal to `value`, or null.
auto* findBy(auto& items, const auto& keyOf, const auto& value) {
    return findIf(items, [&](const auto& item) { return std::invoke(keyOf, item) == value; });
}

/// The value of a key, in a table of pairs.
template <typename Key, typename Value, size_t Count>
std::optional<Value> lookUp(const std::pair<Key, Value> (&table)[Count], const auto& key) {
    const auto* row = findBy(table, &std::pair<Key, Value>::first, key);
    return row != nullptr ? std::optional(row->second) : std::nullopt;
}

auto mapToVector(const auto& items, const auto& convert) {
    std::vector<std::decay_t<decltype(std::invoke(convert, *std::begin(items)))>> results;
    results.reserve(std::size(items));
    for (const auto& item : items) {
        results.push_back(std::invoke(convert, item));
    }
    return results;
}

/// A comparison that puts the item with the smaller key first.
auto byKey(auto keyOf) {
    return [keyOf](const auto& a, const auto& b) { return std::invoke(keyOf, a) < std::invoke(keyOf, b); };
}

/// There must be an item.
auto& minBy(auto& items, const auto& keyOf) {
    return *std::min_element(std::begin(items), std::end(items), byKey(keyOf));
}

/// There must be an item.
auto& maxBy(auto& items, const auto& keyOf) {
    return *std::max_element(std::begin(items), std::end(items), byKey(keyOf));
}

} // namespace shadelab
