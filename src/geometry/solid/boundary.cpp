// Requicha and Voelcker 1985, "Boolean Operations in Solid Modeling". Each primitive's facets are cut where
// others cross them, and a piece is kept if the solid lies on just one side of it. So edges stay sharp, and
// thin parts whole.
#include "geometry/solid/boundary.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/parallel.h"
#include "geometry/solid/facet_cutter.h"
#include "geometry/solid/join_facets.h"

#include <atomic>

namespace shadelab {

namespace {

class BoundaryFinder {
public:
    BoundaryFinder(const Solid& solid, int level)
        : outside_(solid), primitives_(polyhedraOf(solid, level)), neighbours_(primitives_.size()) {
        constexpr size_t kFacetsPerRun = 512;
        Bounds all;
        size_t facets = 0;
        for (uint32_t owner = 0; owner < primitives_.size(); ++owner) {
            all.add(primitives_[owner].bounds());
            const size_t count = primitives_[owner].facetCount();
            for (size_t first = 0; first < count; first += kFacetsPerRun) {
                runs_.push_back({owner, first, std::min(first + kFacetsPerRun, count), facets + first});
            }
            facets += count;
        }
        slack_ = 1e-11 * maxComponent(glm::max(-all.min, all.max));
        parallelFor(static_cast<uint32_t>(primitives_.size()), 16,
                    [&](uint32_t i) { neighbours_[i] = neighboursOf(i); });
    }

    double slack() const { return slack_; }

    /// Cuts a sample of the facets, so that a solid that would take too long is refused at once.
    void estimate() const {
        constexpr size_t kStride = 37; // A prime, so that it does not keep to one meridian.
        constexpr uint64_t kMostSteps = limits::kSolidSteps / kStride;
        // One large face may meet all the other primitives, and must not stand for many.
        constexpr uint64_t kMostOfOneFacet = kMostSteps / 16;
        std::atomic<uint64_t> steps = 0;
        parallelFor(runs_.size(), 1, [&](size_t i) {
            const Run& run = runs_[i];
            FacetCutter cutter = cutterFor(run.owner);
            std::vector<Facet> kept;
            for (size_t facet = run.begin + (kStride - 1 - run.number % kStride); facet < run.end;
                 facet += kStride) {
                requireAtMost(steps += cutter.cut(facet, kMostOfOneFacet, kept), kMostSteps);
            }
        });
    }

    std::vector<Facet> find() const {
        std::atomic<uint64_t> steps = 0;
        std::vector<std::vector<Facet>> kept(runs_.size());
        parallelFor(runs_.size(), 1, [&](size_t i) {
            FacetCutter cutter = cutterFor(runs_[i].owner);
            for (size_t facet = runs_[i].begin; facet < runs_[i].end; ++facet) {
                requireAtMost(steps += cutter.cut(facet, limits::kSolidSteps, kept[i]), limits::kSolidSteps);
            }
        });
        std::vector<Facet> all;
        for (std::vector<Facet>& pieces : kept) {
            std::move(pieces.begin(), pieces.end(), std::back_inserter(all));
            pieces = std::vector<Facet>();
        }
        return all;
    }

private:
    /// Some of one primitive's facets.
    struct Run {
        uint32_t owner;
        size_t begin;
        size_t end;
        size_t number; ///< Of the first, among the whole solid's.
    };

    static void requireAtMost(uint64_t steps, uint64_t most) {
        if (steps > most) {
            throw InputError(
                "the solid's primitives cross each other too often: the limit for cutting them is {} "
                "million steps; use fewer that overlap, or give some a node of their own",
                limits::kSolidSteps / 1'000'000);
        }
    }

    /// Those that are most like the owner come first, as they are the likeliest to bury its facets.
    std::vector<uint32_t> neighboursOf(uint32_t owner) const {
        const Bounds& own = primitives_[owner].bounds();
        std::vector<std::pair<double, uint32_t>> byDistance;
        for (uint32_t i = 0; i < primitives_.size(); ++i) {
            const Bounds& box = primitives_[i].bounds();
            if (i != owner && boxesMeet({own.min - 8 * slack_, own.max + 8 * slack_}, box)) {
                byDistance.emplace_back(glm::distance(own.min, box.min) + glm::distance(own.max, box.max), i);
            }
        }
        std::sort(byDistance.begin(), byDistance.end());
        return mapToVector(byDistance, &std::pair<double, uint32_t>::second);
    }

    FacetCutter cutterFor(uint32_t owner) const {
        return {primitives_, outside_, owner, neighbours_[owner], slack_};
    }

    Membership outside_;
    std::vector<Polyhedron> primitives_;
    std::vector<std::vector<uint32_t>> neighbours_;
    std::vector<Run> runs_;
    double slack_ = 0; ///< What is nearer than this to a plane lies in it.
};

} // namespace

PolygonMesh boundaryOf(const Solid& solid, int level) {
    const BoundaryFinder finder(solid, level);
    finder.estimate();
    return joinFacets(finder.find(), 1000 * finder.slack());
}

} // namespace shadelab
