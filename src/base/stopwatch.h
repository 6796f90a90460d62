#pragma once

#include <chrono>
#include <optional>

namespace shadelab {

class Stopwatch {
public:
    double milliseconds() const {
        return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start_).count();
    }

private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// The shortest of several waits, each of which may be absent.
inline std::optional<double> soonestOf(std::initializer_list<std::optional<double>> waits) {
    std::optional<double> soonest;
    for (const std::optional<double>& wait : waits) {
        soonest = wait && (!soonest || *wait < *soonest) ? wait : soonest;
    }
    return soonest;
}

inline std::optional<double> waitIf(bool isDue, double seconds) {
    return isDue ? std::optional(seconds) : std::nullopt;
}

} // namespace shadelab
