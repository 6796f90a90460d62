#include "base/algorithm.h"
#include "geometry/trees/spatial_tree.h"

namespace shadelab {
namespace {

/// A bounding volume hierarchy (Kay and Kajiya 1986). It partitions the triangles and not space, so each is
/// listed once.
class Bvh final : public SpatialTree {
public:
    Bvh(std::span<const Triangle> triangles, Progress& progress)
        : SpatialTree(triangles), nodes_(1), list_(numbersUpTo(triangles.size())) {
        BuildBudget budget("a BVH", progress);
        build(triangles, 0, list_, budget);
    }

    void search(RaySearch& ray) const override { search(ray, 0, ray.spanIn(bounds())); }

    void forEachChild(const Cell& cell, const CellVisitor& visit) const override {
        const uint32_t firstChild = nodes_[cell.id].links.firstChild;
        for (uint32_t i = 0; i < 2 && firstChild != 0; ++i) {
            visit({firstChild + i, nodes_[firstChild + i].box()});
        }
    }

    size_t bytes() const override { return nodes_.size() * sizeof(Node) + list_.size() * sizeof(uint32_t); }

private:
    struct Node {
        vec3 min;
        vec3 max;
        Links links;

        Bounds box() const { return {min, max}; }
    };

    /// `inside` is a run of the list, which is halved along the axis on which its triangles spread most.
    void build(std::span<const Triangle> triangles, uint32_t node, std::span<uint32_t> inside,
               BuildBudget& budget) {
        constexpr size_t kFewInLeaf = 4;
        budget.spend(inside.size());
        Bounds box;
        Bounds centers;
        for (const uint32_t triangle : inside) {
            box.add(triangles[triangle].bounds());
            centers.add(triangles[triangle].bounds().center());
        }
        if (inside.size() <= kFewInLeaf) {
            const auto first = static_cast<uint32_t>(inside.data() - list_.data());
            nodes_[node] = {box.min, box.max, {0, first, static_cast<uint32_t>(inside.size())}};
            return;
        }
        const dvec3 spread = centers.extent();
        const int axis = spread.x == maxComponent(spread) ? 0 : spread.y >= spread.z ? 1 : 2;
        const size_t half = inside.size() / 2;
        const auto centerOf = [&](uint32_t triangle) { return triangles[triangle].bounds().center()[axis]; };
        std::nth_element(inside.begin(), inside.begin() + static_cast<ptrdiff_t>(half), inside.end(),
                         byKey(centerOf));
        const auto firstChild = static_cast<uint32_t>(nodes_.size());
        nodes_[node] = {box.min, box.max, {firstChild}};
        nodes_.resize(nodes_.size() + 2);
        build(triangles, firstChild, inside.first(half), budget);
        build(triangles, firstChild + 1, inside.subspan(half), budget);
    }

    void search(RaySearch& ray, uint32_t index, const RaySpan& span) const {
        if (span.isEmpty() || span.from > ray.nearest) {
            return;
        }
        const Links& links = nodes_[index].links;
        ray.enter(index);
        ray.test(links.in(list_));
        if (links.firstChild == 0) {
            return;
        }
        const std::array spans = {ray.spanIn(nodes_[links.firstChild].box()),
                                  ray.spanIn(nodes_[links.firstChild + 1].box())};
        const uint32_t nearer = spans[1].from < spans[0].from ? 1 : 0;
        for (const uint32_t i : {nearer, 1 - nearer}) {
            search(ray, links.firstChild + i, spans[i]);
        }
    }

    std::vector<Node> nodes_;
    std::vector<uint32_t> list_;
};

} // namespace

std::unique_ptr<SpatialTree> makeBvh(std::span<const Triangle> triangles, Progress& progress) {
    return std::make_unique<Bvh>(triangles, progress);
}

} // namespace shadelab
