#pragma once

#include <cstddef>
#include <functional>

namespace shadelab {

/// Calls `body(begin, end)` on all cores, for ranges of about `grain` items that together cover [0, count).
void parallelRanges(size_t count, size_t grain, const std::function<void(size_t, size_t)>& body);

/// Calls `body(i)` on all cores for each i in [0, count).
template <typename Index, typename Body>
void parallelFor(Index count, size_t grain, const Body& body) {
    parallelRanges(static_cast<size_t>(count), grain, [&](size_t begin, size_t end) {
        for (size_t i = begin; i < end; ++i) {
            body(static_cast<Index>(i));
        }
    });
}

/// Calls both, in parallel if a core is free.
template <typename First, typename Second>
void parallelInvoke(const First& first, const Second& second) {
    parallelFor(2, 1, [&](int i) { i == 0 ? first() : second(); });
}

/// Starts the threads now. Starting one has to wait while any library is loading, as a graphics driver does
/// for a tenth of a second.
void startThreads();

/// Runs `body`. While it waits for parallel work of its own, its thread takes on no other.
void isolated(const std::function<void()>& body);

} // namespace shadelab
