#include "geometry/spline/spline_cuts.h"

#include "geometry/spline/patch_sampler.h"

#include <algorithm>
#include <functional>

namespace shadelab {

namespace {

struct Sample {
    dvec3 position;
    dvec3 tangent;
    dvec3 normal;
};

double angleBetween(const dvec3& a, const dvec3& b) {
    return a == dvec3(0) || b == dvec3(0) ? 0 : std::atan2(glm::length(glm::cross(a, b)), glm::dot(a, b));
}

/// The quarter turns of a stretch's tangent or of its normal, or its length over `size`: whichever is most.
double demandOf(double from, double to, double size, const std::function<Sample(double)>& sampleAt) {
    constexpr int kSteps = 8;
    dvec3 sums(0);
    Sample last = sampleAt(from);
    for (int i = 1; i <= kSteps; ++i) {
        const Sample next = sampleAt(glm::mix(from, to, static_cast<double>(i) / kSteps));
        sums += dvec3(angleBetween(last.tangent, next.tangent), angleBetween(last.normal, next.normal),
                      glm::distance(last.position, next.position));
        last = next;
    }
    return glm::max(glm::max(sums.x, sums.y) / (kPi / 2), sums.z / size);
}

std::vector<double> cutSpans(const std::vector<double>& breaks, const std::vector<double>& demands,
                             int level) {
    std::vector<double> cuts = {breaks.front()};
    for (size_t span = 0; span < demands.size(); ++span) {
        const double wanted = std::ceil(level * demands[span] - 0.05);
        const int pieces = wanted > 1 ? static_cast<int>(glm::min(wanted, 16.0 * level)) : 1;
        for (int i = 1; i < pieces; ++i) {
            cuts.push_back(glm::mix(breaks[span], breaks[span + 1], static_cast<double>(i) / pieces));
        }
        cuts.push_back(breaks[span + 1]);
    }
    return cuts;
}

/// Each span's largest demand, over some lines that run along `axis`.
std::vector<double> demandsAlong(const Patch& patch, int axis, const std::vector<double>& breaks,
                                 double size) {
    constexpr int kLines = 7;
    PatchSampler sampler(patch);
    std::vector<double> demands(breaks.size() - 1);
    for (size_t span = 0; span < demands.size(); ++span) {
        for (int line = 0; line < kLines; ++line) {
            dvec2 inside = glm::mix(patch.low, patch.high, glm::mix(0.01, 0.99, line / (kLines - 1.0)));
            inside[axis] = (breaks[span] + breaks[span + 1]) / 2;
            const auto sampleAt = [&](double t) {
                dvec2 at = inside;
                at[axis] = t;
                const PatchPoint point = sampler.at(at, inside);
                return Sample{point.position, axis == 0 ? point.alongU : point.alongV,
                              sampler.normalAt(at, inside)};
            };
            demands[span] = glm::max(demands[span], demandOf(breaks[span], breaks[span + 1], size, sampleAt));
        }
    }
    return demands;
}

} // namespace

std::vector<double> cutsAlong(const Curve& curve, int level) {
    const std::vector<double> breaks =
        curve.basis.breaks({glm::min(curve.range.x, curve.range.y), glm::max(curve.range.x, curve.range.y)});
    std::vector<double> demands(breaks.size() - 1);
    for (size_t span = 0; span < demands.size(); ++span) {
        const double turns =
            demandOf(breaks[span], breaks[span + 1], std::numeric_limits<double>::infinity(), [&](double t) {
                const CurvePoint point = curve.at(t, (breaks[span] + breaks[span + 1]) / 2);
                return Sample{point.position, point.derivative, dvec3(0)};
            });
        demands[span] = curve.basis.degree == 1 ? 0 : glm::max(turns, 0.25);
    }
    std::vector<double> cuts = cutSpans(breaks, demands, level);
    if (curve.range.x > curve.range.y) {
        std::reverse(cuts.begin(), cuts.end());
    }
    return cuts;
}

PatchCuts cutsAcross(const Patch& patch, int level, double size) {
    constexpr size_t kMostCells = 1'000'000;
    const std::array breaks = {patch.u.breaks({patch.low.x, patch.high.x}),
                               patch.v.breaks({patch.low.y, patch.high.y})};
    const std::array demands = {demandsAlong(patch, 0, breaks[0], size),
                                demandsAlong(patch, 1, breaks[1], size)};
    for (;; level = level * 3 / 4) {
        std::array cuts = {cutSpans(breaks[0], demands[0], level), cutSpans(breaks[1], demands[1], level)};
        if (level == 1 || cuts[0].size() * cuts[1].size() <= kMostCells) {
            return cuts;
        }
    }
}

} // namespace shadelab
