// A scan's outliers lie at every distance, with no gap to find. So the framing holds the nearest 95% of the
// points, and whatever lies beyond them in such numbers that it is worth the room that it takes.

#include "geometry/polygons/point_cloud.h"

#include "base/algorithm.h"

#include <map>

namespace shadelab {
namespace {

constexpr size_t kCloudSample = 1 << 16;
/// At most this share of the points are outliers, or in a small cloud a few.
constexpr double kOutlierShare = 0.05;
constexpr size_t kFewOutliers = 8;
/// Each shell beyond the core is this many times as wide as the one before.
constexpr double kShellGrowth = 1.2;
/// A shell at n times the core's radius is framed if it holds n² times this share of the points.
constexpr double kShareWorthFraming = 0.002;
/// So that the thin edge of an ordinary cloud stays, points are set aside only if they widen it by this much.
constexpr double kLeastWidening = 1.5;

double nthSmallest(std::vector<double>& values, size_t n) {
    std::nth_element(values.begin(), values.begin() + static_cast<ptrdiff_t>(n), values.end());
    return values[n];
}

dvec3 medianOf(const std::vector<dvec3>& sample) {
    dvec3 median(0);
    for (int axis = 0; axis < 3; ++axis) {
        std::vector<double> values = mapToVector(sample, [&](const dvec3& p) { return p[axis]; });
        median[axis] = nthSmallest(values, values.size() / 2);
    }
    return median;
}

/// The points that show, or all of them if next to none does.
class ShownPoints {
public:
    ShownPoints(PositionSpan points, std::span<const float> alphas) : points_(points), count_(points.size()) {
        const size_t shown = countIf(alphas, [](float alpha) { return alpha >= kNearlyClear; });
        if (shown > count_ / 100) {
            alphas_ = alphas;
            count_ = shown;
        }
    }

    size_t count() const { return count_; }

    template <typename Visit>
    void forEach(const Visit& visit) const {
        for (size_t i = 0; i < points_.size(); ++i) {
            if (alphas_.empty() || alphas_[i] >= kNearlyClear) {
                visit(points_[i]);
            }
        }
    }

    std::vector<dvec3> sample() const {
        std::vector<dvec3> taken;
        size_t due = 0;
        forEach([&](const dvec3& point) {
            if ((due += kCloudSample) >= count_) {
                due %= count_;
                taken.push_back(point);
            }
        });
        return taken;
    }

private:
    PositionSpan points_;
    std::span<const float> alphas_;
    size_t count_;
};

double distanceAlongAxes(const dvec3& a, const dvec3& b) {
    return maxComponent(glm::abs(a - b));
}

double coreRadius(const std::vector<dvec3>& sample, const dvec3& center) {
    std::vector<double> distances =
        mapToVector(sample, [&](const dvec3& point) { return distanceAlongAxes(point, center); });
    const size_t outliers = std::max(static_cast<size_t>(kOutlierShare * static_cast<double>(sample.size())),
                                     std::min(kFewOutliers, sample.size() / 8));
    return nthSmallest(distances, sample.size() - 1 - outliers);
}

double framedRadius(const ShownPoints& points, const dvec3& center, double core) {
    std::map<int, double> counts;
    points.forEach([&](const dvec3& point) {
        if (const double distance = distanceAlongAxes(point, center); distance > core) {
            ++counts[static_cast<int>(std::min(std::log(distance / core) / std::log(kShellGrowth), 99.0))];
        }
    });
    double framed = kShellGrowth;
    for (const auto& [shell, count] : counts) {
        const double outer = std::pow(kShellGrowth, shell + 1);
        if (count >= kShareWorthFraming * static_cast<double>(points.count()) * outer * outer) {
            framed = outer * kShellGrowth; // The far edge of what it holds may lie in the next shell.
        }
    }
    return core * framed;
}

} // namespace

dvec3 medianPoint(PositionSpan points) {
    return medianOf(ShownPoints(points, {}).sample());
}

std::optional<Bounds> boundsOfCloudCore(PositionSpan points, std::span<const float> alphas) {
    const ShownPoints shown(points, alphas);
    const std::vector<dvec3> sample = shown.sample();
    const dvec3 center = medianOf(sample);
    const double core = coreRadius(sample, center);
    if (core == 0) {
        return std::nullopt;
    }
    const double radius = framedRadius(shown, center, core);
    Bounds framed;
    Bounds allShown;
    shown.forEach([&](const dvec3& point) {
        allShown.add(point);
        if (distanceAlongAxes(point, center) <= radius) {
            framed.add(point);
        }
    });
    if (allShown.radius() > kLeastWidening * framed.radius()) {
        return framed;
    }
    Bounds all;
    ShownPoints(points, {}).forEach([&](const dvec3& point) { all.add(point); });
    return all.radius() > kShellGrowth * allShown.radius() ? std::optional(allShown) : std::nullopt;
}

} // namespace shadelab
