#include "render/supersampling.h"

namespace shadelab {

namespace {

std::vector<dvec2> shiftsOf(AntiAliasing mode) {
    if (mode == AntiAliasing::Rgss) {
        return {{-0.125, -0.375}, {0.375, -0.125}, {0.125, 0.375}, {-0.375, 0.125}};
    }
    std::vector<dvec2> shifts;
    shifts.reserve(16);
    for (int i = 0; i < 16; ++i) {
        // Chiu, Shirley and Wang 1994, "Multi-Jittered Sampling": each is in a quarter of its cell that no
        // other of its column or row has.
        constexpr std::array<int, 16> kQuartersX = {2, 0, 3, 1, 0, 3, 1, 2, 3, 1, 2, 0, 1, 2, 0, 3};
        constexpr std::array<int, 16> kQuartersY = {1, 3, 0, 2, 2, 0, 3, 1, 0, 2, 1, 3, 3, 1, 2, 0};
        const dvec2 jitter =
            mode == AntiAliasing::Jittered ? (dvec2(kQuartersX[i], kQuartersY[i]) - 1.5) / 4.0 : dvec2(0);
        shifts.push_back((dvec2(i & 3, i >> 2) - 1.5 + jitter) / 4.0);
    }
    return shifts;
}

/// A reconstruction filter along one axis, at `x` pixels from its centre.
double filterWeight(AaFilter filter, double x) {
    x = std::abs(x);
    switch (filter) {
        case AaFilter::Box: return x < 0.5 ? 1 : 0;
        case AaFilter::Tent: return glm::max(1 - x, 0.0);
        case AaFilter::Gaussian:
            return glm::max(std::exp(-2 * x * x) - std::exp(-4.5), 0.0); // Sigma is a half.
        case AaFilter::Mitchell: break;
    }
    // Mitchell and Netravali 1988, with B = C = 1/3.
    return x < 1   ? (21 * x * x * x - 36 * x * x + 16) / 18
           : x < 2 ? (-7 * x * x * x + 36 * x * x - 60 * x + 32) / 18
                   : 0;
}

} // namespace

std::vector<SubSample> subSamples(AntiAliasing mode, AaFilter filter) {
    if (mode == AntiAliasing::Quincunx) {
        return {{dvec2(0), {{{0, 0}, 0.5F}}},
                {dvec2(0.5), {{{0, 0}, 0.125F}, {{-1, 0}, 0.125F}, {{0, -1}, 0.125F}, {{-1, -1}, 0.125F}}}};
    }
    if (!supersamples(mode)) {
        return {SubSample{}};
    }
    std::vector<SubSample> samples;
    float total = 0;
    for (const dvec2& shift : shiftsOf(mode)) {
        samples.push_back({shift, {}});
        for (int i = 0; i < 25; ++i) {
            const ivec2 offset(i % 5 - 2, i / 5 - 2);
            const auto weight = static_cast<float>(filterWeight(filter, offset.x + shift.x) *
                                                   filterWeight(filter, offset.y + shift.y));
            if (weight != 0) {
                samples.back().taps.push_back({offset, weight});
            }
            total += weight;
        }
    }
    for (SubSample& sample : samples) {
        for (SubSample::Tap& tap : sample.taps) {
            tap.weight /= total;
        }
    }
    return samples;
}

} // namespace shadelab
