#pragma once

#include <vector>

namespace shadelab {

struct Summary {
    double median = 0;
    double p5 = 0;
    double p95 = 0;
};

/// Percentiles by linear interpolation between ranks; zero for no samples.
Summary summarize(std::vector<double> samples);

} // namespace shadelab
