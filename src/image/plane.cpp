#include "image/plane.h"

#include <numeric>

namespace shadelab {

double Plane::mean() const {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

Plane Plane::convolved(std::span<const float> alongX, std::span<const float> alongY) const {
    Plane result{size, std::vector<float>(values.size())};
    const auto width = static_cast<size_t>(size.x);
    const size_t margin = alongX.size() / 2;
    parallelFor(size.y, 8, [&](int y) {
        std::vector<float> row(width + 2 * margin);
        for (size_t k = 0; k < alongY.size(); ++k) {
            const float* source =
                &values[glm::clamp(y + static_cast<int>(k) - static_cast<int>(alongY.size() / 2), 0,
                                   size.y - 1) *
                        width];
            for (size_t x = 0; x < width; ++x) {
                row[margin + x] += alongY[k] * source[x];
            }
        }
        std::fill_n(row.begin(), margin, row[margin]);
        std::fill_n(row.rbegin(), margin, row[margin + width - 1]);
        for (size_t k = 0; k < alongX.size(); ++k) {
            for (size_t x = 0; x < width; ++x) {
                result.values[y * width + x] += alongX[k] * row[x + k];
            }
        }
    });
    return result;
}

std::vector<float> gaussianKernel(int radius, double sigma) {
    std::vector<float> kernel;
    for (int x = -radius; x <= radius; ++x) {
        kernel.push_back(static_cast<float>(std::exp(-x * x / (2 * sigma * sigma))));
    }
    const float sum = std::accumulate(kernel.begin(), kernel.end(), 0.0F);
    for (float& weight : kernel) {
        weight /= sum;
    }
    return kernel;
}

} // namespace shadelab
