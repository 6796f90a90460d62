// Roth 1982, "Ray Casting for Modeling Solids".
#include "geometry/solid/intervals.h"

#include "base/algorithm.h"
#include "geometry/solid/polyhedron.h"

namespace shadelab {

namespace {

/// Those of the candidates at which `isInside(t)` changes.
template <typename IsInside>
std::vector<double> changesAmong(std::vector<double> candidates, const IsInside& isInside) {
    std::sort(candidates.begin(), candidates.end());
    const auto areOne = [](double a, double b) { return b - a <= 1e-9 * (std::abs(a) + std::abs(b)); };
    candidates.erase(std::unique(candidates.begin(), candidates.end(), areOne), candidates.end());
    std::vector<double> changes;
    for (size_t i = 0; i < candidates.size(); ++i) {
        const bool isInsideAfter =
            i + 1 < candidates.size() && isInside((candidates[i] + candidates[i + 1]) / 2);
        if (isInsideAfter != (changes.size() % 2 == 1)) {
            changes.push_back(candidates[i]);
        }
    }
    return changes;
}

std::vector<double> crossingsOf(const Polyhedron& primitive, const dvec3& origin, const dvec3& direction) {
    const double slack = 1e-9 * primitive.bounds().radius();
    std::vector<double> candidates;
    for (size_t index = 0; index < primitive.facetCount(); ++index) {
        const Facet facet = primitive.facet(index);
        const double t = -facet.heightOf(origin) / glm::dot(dvec3(facet.plane), direction);
        bool isWithin = std::isfinite(t);
        for (size_t i = 0; isWithin && i < facet.corners.size(); ++i) {
            isWithin = glm::dot(facet.wallAt(i), dvec4(origin + t * direction, 1)) >= -slack;
        }
        if (isWithin) {
            candidates.push_back(t);
        }
    }
    return changesAmong(candidates, [&](double t) { return primitive.contains(origin + t * direction); });
}

std::vector<double> combined(const Solid& operation, const std::vector<double>& before,
                             const std::vector<double>& next) {
    const auto isIn = [](const std::vector<double>& crossings, double t) {
        return (std::upper_bound(crossings.begin(), crossings.end(), t) - crossings.begin()) % 2 == 1;
    };
    std::vector<double> both = before;
    both.insert(both.end(), next.begin(), next.end());
    return changesAmong(both, [&](double t) { return operation.combines(isIn(before, t), isIn(next, t)); });
}

/// `ofPrimitives` is used up from its front.
void addIntervals(const Solid& solid, int depth, std::span<const std::vector<double>>& ofPrimitives,
                  std::vector<SolidIntervals>& all) {
    const size_t own = all.size();
    all.push_back({&solid, depth});
    if (solid.isPrimitive()) {
        all[own].crossings = ofPrimitives.front();
        ofPrimitives = ofPrimitives.subspan(1);
    }
    for (const Solid& child : solid.children) {
        const size_t next = all.size();
        addIntervals(child, depth + 1, ofPrimitives, all);
        all[own].crossings =
            next == own + 1 ? all[next].crossings : combined(solid, all[own].crossings, all[next].crossings);
    }
}

} // namespace

std::vector<SolidIntervals> intervalsAlong(const Solid& root, int level, const dvec3& origin,
                                           const dvec3& direction) {
    const auto ofPrimitives = mapToVector(polyhedraOf(root, level), [&](const Polyhedron& primitive) {
        return crossingsOf(primitive, origin, direction);
    });
    std::span<const std::vector<double>> rest = ofPrimitives;
    std::vector<SolidIntervals> all;
    addIntervals(root, 0, rest, all);
    return all;
}

} // namespace shadelab
