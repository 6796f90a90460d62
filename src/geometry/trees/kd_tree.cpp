#include "base/limits.h"
#include "geometry/trees/spatial_tree.h"

#include <algorithm>

namespace shadelab {
namespace {

struct AxisCut {
    int axis = 0;
    float at = 0;

    Bounds half(Bounds box, bool isUpper) const {
        (isUpper ? box.min : box.max)[axis] = at;
        return box;
    }
};

/// The surface area heuristic (MacDonald and Booth 1990): a ray that meets a box meets a part of it with a
/// chance in proportion to that part's area. Absent if no cut is expected to save a test.
std::optional<AxisCut> cheapestCut(std::span<const Triangle> triangles, std::span<const uint32_t> inside,
                                   const Bounds& box) {
    constexpr int kSlices = 16;
    constexpr double kTestsPerStep = 1.5; // What going down one level costs.
    std::array<std::array<int, kSlices>, 3> begins{};
    std::array<std::array<int, kSlices>, 3> ends{};
    const auto slicesOf = [&](const dvec3& point) {
        return glm::ivec3(glm::clamp((point - box.min) / box.extent() * double{kSlices}, 0.0, kSlices - 1.0));
    };
    for (const uint32_t triangle : inside) {
        const glm::ivec3 low = slicesOf(triangles[triangle].bounds().min);
        const glm::ivec3 high = slicesOf(triangles[triangle].bounds().max);
        for (int axis = 0; axis < 3; ++axis) {
            ++begins[axis][low[axis]];
            ++ends[axis][high[axis]];
        }
    }
    std::optional<AxisCut> best;
    auto leastTests = static_cast<double>(inside.size());
    for (int axis = 0; axis < 3; ++axis) {
        dvec2 counts(0, inside.size()); // Below the cut, and above.
        for (int slice = 1; slice < kSlices && box.extent()[axis] > 100 * kCellSlack; ++slice) {
            counts += dvec2(begins[axis][slice - 1], -ends[axis][slice - 1]);
            const AxisCut cut{axis, static_cast<float>(box.min[axis] + box.extent()[axis] * slice / kSlices)};
            const dvec2 areas(surfaceArea(cut.half(box, false)), surfaceArea(cut.half(box, true)));
            if (const double tests = kTestsPerStep + glm::dot(counts, areas) / surfaceArea(box);
                tests < leastTests) {
                leastTests = tests;
                best = cut;
            }
        }
    }
    return best;
}

class KdTree final : public SpatialTree {
public:
    KdTree(std::span<const Triangle> triangles, Progress& progress) : SpatialTree(triangles), nodes_(1) {
        BuildBudget budget("a k-d tree", progress);
        const int levels = 8 + static_cast<int>(std::log2(triangles.size() + 1));
        build(triangles, 0, bounds(), numbersUpTo(triangles.size()), levels, budget);
    }

    void search(RaySearch& ray) const override { search(ray, 0, ray.spanIn(bounds())); }

    void forEachChild(const Cell& cell, const CellVisitor& visit) const override {
        const Node& node = nodes_[cell.id];
        for (uint32_t i = 0; i < 2 && node.links.firstChild != 0; ++i) {
            visit({node.links.firstChild + i, node.cut.half(cell.box, i == 1)});
        }
    }

    size_t bytes() const override { return nodes_.size() * sizeof(Node) + list_.size() * sizeof(uint32_t); }

private:
    struct Node {
        Links links;
        AxisCut cut;
    };

    void build(std::span<const Triangle> triangles, uint32_t node, const Bounds& box,
               const std::vector<uint32_t>& inside, int levels, BuildBudget& budget) {
        budget.spend(3 * inside.size());
        const std::optional<AxisCut> cut =
            levels > 0 && inside.size() > 4 ? cheapestCut(triangles, inside, box) : std::nullopt;
        if (!cut) {
            nodes_[node].links = Links::appended(inside, list_);
            budget.requireRoom(list_.size(), limits::kTreeEntries);
            return;
        }
        const auto firstChild = static_cast<uint32_t>(nodes_.size());
        nodes_[node] = {{firstChild}, *cut};
        nodes_.resize(nodes_.size() + 2);
        for (uint32_t i = 0; i < 2; ++i) {
            const Bounds half = cut->half(box, i == 1);
            std::vector<uint32_t> part;
            std::copy_if(inside.begin(), inside.end(), std::back_inserter(part),
                         [&](uint32_t triangle) { return touches(triangles[triangle], half); });
            build(triangles, firstChild + i, half, part, levels - 1, budget);
        }
    }

    void search(RaySearch& ray, uint32_t index, const RaySpan& span) const {
        if (span.isEmpty()) {
            return;
        }
        const Node& node = nodes_[index];
        ray.enter(index);
        ray.test(node.links.in(list_));
        if (node.links.firstChild == 0) {
            return;
        }
        const dvec4 upper(dmat3(1)[node.cut.axis], -node.cut.at);
        const uint32_t nearer = ray.direction[node.cut.axis] < 0 ? 1 : 0;
        for (const uint32_t i : {nearer, 1 - nearer}) {
            search(ray, node.links.firstChild + i, ray.spanAbove(i == 1 ? upper : -upper, span));
        }
    }

    std::vector<Node> nodes_;
    std::vector<uint32_t> list_;
};

} // namespace

std::unique_ptr<SpatialTree> makeKdTree(std::span<const Triangle> triangles, Progress& progress) {
    return std::make_unique<KdTree>(triangles, progress);
}

} // namespace shadelab
