#include "geometry/spline/free_form_limits.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"

namespace shadelab {

namespace {

/// Up to this, a point costs about as much as its vertex does, and only the cells are counted.
constexpr int kHighestCheapDegree = 7;

double spansOf(const Basis& basis, double from, double to) {
    return static_cast<double>(basis.breaks({glm::min(from, to), glm::max(from, to)}).size() - 1);
}

/// The points along one parameter: those that probe each span, and the most pieces that one is cut into.
double pointsAlong(double spans) {
    return 256 + 16 * spans;
}

double stepsOfCurve(const Curve& curve) {
    return curve.basis.degree <= kHighestCheapDegree
               ? 0
               : pointsAlong(spansOf(curve.basis, curve.range.x, curve.range.y)) *
                     curve.basis.stepsForValues();
}

/// Each point of a border is looked at again to find where it crosses the grid, and to stitch it.
constexpr double kLooksAtBorder = 32;

/// `pointSteps` is what one point of the trimmed patch takes, off the lines of its grid.
double stepsOfLoop(const Loop& loop, double pointSteps) {
    double steps = 0;
    for (const Curve& curve : loop) {
        const double edges = 32 * spansOf(curve.basis, curve.range.x, curve.range.y);
        steps += kLooksAtBorder * (stepsOfCurve(curve) + edges * pointSteps);
    }
    return steps;
}

double stepsOfPatch(const Patch& patch) {
    const bool isCheap = glm::max(patch.u.degree, patch.v.degree) <= kHighestCheapDegree;
    const dvec2 order(patch.u.degree + 1, patch.v.degree + 1);
    const dvec2 spans(spansOf(patch.u, patch.low.x, patch.high.x),
                      spansOf(patch.v, patch.low.y, patch.high.y));
    const double basisSteps = patch.u.stepsForValues() + patch.v.stepsForValues();
    const double isoCurves = pointsAlong(spans.y) * static_cast<double>(patch.u.controlCount()) * order.y;
    const double gridPoints = glm::max(spans.x * spans.y, 128.0 * 128) * order.x;
    const double border = kLooksAtBorder * (256 + 4 * (spans.x + spans.y)) * basisSteps;
    double steps = isCheap ? 0 : isoCurves + gridPoints + border;

    const double pointSteps = isCheap ? 0 : basisSteps + order.x * order.y;
    for (const TrimmedRegion& region : patch.regions) {
        steps += stepsOfLoop(region.outline, pointSteps);
        for (const Loop& hole : region.holes) {
            steps += stepsOfLoop(hole, pointSteps);
        }
    }
    return steps;
}

} // namespace

void requireFewSteps(const FreeForm& freeForm) {
    double steps = 0;
    for (const Curve& curve : freeForm.curves) {
        steps += stepsOfCurve(curve);
    }
    for (const Patch& patch : freeForm.patches) {
        steps += stepsOfPatch(patch);
    }
    if (steps > limits::kFreeFormSteps) {
        throw InputError(
            "the curves and surfaces of a degree above {} would take about {:.0f} billion steps, and "
            "the limit is {} billion; export them with a lower degree",
            kHighestCheapDegree, std::ceil(steps / 1e9), limits::kFreeFormSteps / 1'000'000'000);
    }
}

void requireFewCells(std::span<const PatchCuts> cuts) {
    uint64_t cells = 0;
    for (const auto& [alongU, alongV] : cuts) {
        cells += (alongU.size() - 1) * (alongV.size() - 1);
    }
    if (cells > limits::kFreeFormCells) {
        throw InputError(
            "the surfaces would be cut into {}, and the limit is {}; export fewer of them, or lower "
            "a tessellation that is above the default",
            counted(cells, "cell"), withThousands(limits::kFreeFormCells));
    }
}

} // namespace shadelab
