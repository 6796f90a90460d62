#include "geometry/trees/bsp_tree.h"

#include "base/algorithm.h"
#include "base/limits.h"
#include "geometry/clip.h"

namespace shadelab {
namespace {

/// A convex piece of a triangle.
struct BspFragment {
    struct Corner {
        dvec3 position;
        vec3 weights;
    };

    uint32_t triangle;
    std::vector<Corner> corners;

    /// Whether it reaches in front of a plane, and behind it.
    std::array<bool, 2> sidesOf(const dvec4& plane) const {
        std::array<bool, 2> reaches{};
        for (const Corner& corner : corners) {
            const double height = glm::dot(plane, dvec4(corner.position, 1));
            reaches = {reaches[0] || height > kCellSlack, reaches[1] || height < -kCellSlack};
        }
        return reaches;
    }

    BspFragment above(const dvec4& plane) const {
        BspFragment part = *this;
        clipPolygon(
            part.corners, [&](const Corner& corner) { return glm::dot(plane, dvec4(corner.position, 1)); },
            [](const Corner& a, const Corner& b, double t) {
                return Corner{glm::mix(a.position, b.position, t), glm::mix(a.weights, b.weights, t)};
            });
        return part;
    }
};

using BspFragments = std::vector<BspFragment>;

BspFragments wholeTriangles(std::span<const Triangle> triangles) {
    BspFragments fragments;
    for (uint32_t i = 0; i < triangles.size(); ++i) {
        const std::array<vec3, 3>& corners = triangles[i].corners;
        if (glm::length(triangles[i].normal()) > 1e-16) { // Any other has no plane, and cannot be seen.
            fragments.push_back(
                {i, {{corners[0], {1, 0, 0}}, {corners[1], {0, 1, 0}}, {corners[2], {0, 0, 1}}}});
        }
    }
    return fragments;
}

dvec4 planeOf(const Triangle& triangle) {
    const dvec3 normal = glm::normalize(triangle.normal());
    return {normal, -glm::dot(normal, dvec3(triangle.corners[0]))};
}

/// Of a few fragments, the one whose plane parts a sample of the others most evenly, and cuts fewest.
const BspFragment& bestDivider(std::span<const Triangle> triangles, const BspFragments& fragments) {
    constexpr size_t kCandidates = 12;
    constexpr size_t kSampled = 100;
    constexpr int kCostOfCut = 4;
    std::pair best(std::numeric_limits<int>::max(), size_t{0});
    for (size_t i = 0; i < fragments.size(); i += fragments.size() / kCandidates + 1) {
        const dvec4 plane = planeOf(triangles[fragments[i].triangle]);
        int balance = 0;
        int cuts = 0;
        for (size_t k = 0; k < fragments.size(); k += fragments.size() / kSampled + 1) {
            const auto [inFront, behind] = fragments[k].sidesOf(plane);
            balance += (inFront ? 1 : 0) - (behind ? 1 : 0);
            cuts += inFront && behind ? 1 : 0;
        }
        best = std::min(best, {std::abs(balance) + kCostOfCut * cuts, i});
    }
    return fragments[best.second];
}

/// Those in front of the divider's plane, those behind it, and those in it.
std::array<BspFragments, 3> partition(BspFragments fragments, const dvec4& plane, uint32_t divider) {
    std::array<BspFragments, 3> parts;
    for (BspFragment& fragment : fragments) {
        const auto [inFront, behind] =
            fragment.triangle == divider ? std::array{false, false} : fragment.sidesOf(plane);
        if (inFront && behind) {
            parts[0].push_back(fragment.above(plane));
            parts[1].push_back(fragment.above(-plane));
        } else {
            parts[inFront ? 0 : behind ? 1 : 2].push_back(std::move(fragment));
        }
    }
    return parts;
}

} // namespace

BspTree::BspTree(std::span<const Triangle> triangles, Progress& progress, std::vector<Outline>* outlines)
    : SpatialTree(triangles), nodes_(1) {
    BuildBudget budget("a BSP tree", progress);
    std::vector<std::pair<uint32_t, BspFragments>> waiting;
    waiting.emplace_back(0, wholeTriangles(triangles));
    while (!waiting.empty()) {
        auto [node, fragments] = std::move(waiting.back());
        waiting.pop_back();
        if (fragments.empty()) {
            continue;
        }
        budget.spend(2 * fragments.size());
        const uint32_t divider = bestDivider(triangles, fragments).triangle;
        const dvec4 plane = planeOf(triangles[divider]);
        auto [inFront, behind, inPlane] = partition(std::move(fragments), plane, divider);

        const auto firstChild = static_cast<uint32_t>(nodes_.size());
        nodes_[node] = {
            {firstChild, static_cast<uint32_t>(list_.size()), static_cast<uint32_t>(inPlane.size())}, plane};
        nodes_.resize(nodes_.size() + 2);
        for (const BspFragment& fragment : inPlane) {
            list_.push_back(fragment.triangle);
            if (outlines != nullptr) {
                outlines->push_back(mapToVector(fragment.corners, &BspFragment::Corner::weights));
            }
        }
        budget.requireRoom(list_.size(), limits::kBspFragments);
        waiting.emplace_back(firstChild, std::move(inFront));
        waiting.emplace_back(firstChild + 1, std::move(behind));
    }
}

/// The near side first, then what lies in the plane if the ray gets that far, and then the far side.
void BspTree::search(RaySearch& ray) const {
    struct FarSide {
        const Node* node;
        uint32_t child;
        dvec4 plane;
        RaySpan span;
    };
    std::vector<FarSide> waiting;
    uint32_t index = 0;
    RaySpan span = ray.spanIn(bounds());
    while (true) {
        while (!span.isEmpty() && nodes_[index].links.firstChild != 0) {
            ray.enter(index);
            const Node& node = nodes_[index];
            const bool startsInFront =
                glm::dot(node.plane, dvec4(ray.origin + span.from * ray.direction, 1)) >= 0;
            const dvec4 nearSide = startsInFront ? node.plane : -node.plane;
            if (!ray.spanAbove(-nearSide, span).isEmpty()) {
                waiting.push_back({&node, node.links.firstChild + (startsInFront ? 1 : 0), -nearSide, span});
            }
            span = ray.spanAbove(nearSide, span);
            index = node.links.firstChild + (startsInFront ? 0 : 1);
        }
        if (!span.isEmpty()) {
            ray.enter(index);
        }
        if (waiting.empty()) {
            return;
        }
        const FarSide far = waiting.back();
        waiting.pop_back();
        if (!ray.spanAbove(far.plane, far.span).isEmpty()) {
            ray.test(far.node->links.in(list_));
        }
        span = ray.spanAbove(far.plane, far.span);
        index = far.child;
    }
}

void BspTree::forEachChild(const Cell& cell, const CellVisitor& visit) const {
    const Node& node = nodes_[cell.id];
    for (uint32_t i = 0; i < 2 && node.links.firstChild != 0; ++i) {
        Cell child{node.links.firstChild + i, cell.box, cell.cuts};
        child.cuts.push_back(i == 0 ? node.plane : -node.plane);
        visit(child);
    }
}

std::vector<uint32_t> BspTree::backToFront(const dvec4& eye) const {
    const auto childOf = [&](const Node& node, bool isOnEyesSide) {
        return &nodes_[node.links.firstChild + ((glm::dot(node.plane, eye) >= 0) == isOnEyesSide ? 0 : 1)];
    };
    std::vector<uint32_t> order;
    std::vector<const Node*> waiting;
    for (const Node* node = nodes_.data(); node->links.firstChild != 0 || !waiting.empty();) {
        if (node->links.firstChild != 0) {
            waiting.push_back(node);
            node = childOf(*node, false);
            continue;
        }
        for (uint32_t i = 0; i < waiting.back()->links.count; ++i) {
            order.push_back(waiting.back()->links.first + i);
        }
        node = childOf(*waiting.back(), true);
        waiting.pop_back();
    }
    return order;
}

} // namespace shadelab
