#include "base/statistics.h"

#include <algorithm>
#include <cmath>

namespace shadelab {

Summary summarize(std::vector<double> samples) {
    if (samples.empty()) {
        return {};
    }
    std::sort(samples.begin(), samples.end());
    const auto percentile = [&](double fraction) {
        const double rank = fraction * static_cast<double>(samples.size() - 1);
        const auto below = static_cast<size_t>(rank);
        const size_t above = std::min(below + 1, samples.size() - 1);
        return std::lerp(samples[below], samples[above], rank - std::floor(rank));
    };
    return {.median = percentile(0.5), .p5 = percentile(0.05), .p95 = percentile(0.95)};
}

} // namespace shadelab
