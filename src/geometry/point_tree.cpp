#include "geometry/point_tree.h"

#include <algorithm>
#include <nanoflann.hpp>

namespace shadelab {

namespace {

// These two have the members that nanoflann asks for, under its names.
struct Cloud {
    std::vector<vec3> points;

    size_t kdtree_get_point_count() const { return points.size(); }
    float kdtree_get_pt(size_t index, size_t axis) const { return points[index][static_cast<int>(axis)]; }
    template <typename Box>
    bool kdtree_get_bbox(Box& /*box*/) const {
        return false;
    }
};

struct Search {
    using DistanceType = float;
    size_t most;
    float reach2;
    const std::function<bool(uint32_t)>& accepts;
    std::vector<PointTree::Neighbour> heap;

    bool full() const { return heap.size() == most; }
    float worstDist() const { return reach2; }
    void sort() const {}

    bool addPoint(float distance2, uint32_t index) {
        if (distance2 < reach2 && accepts(index)) {
            if (full()) {
                std::pop_heap(heap.begin(), heap.end());
                heap.pop_back();
            }
            heap.push_back({distance2, index});
            std::push_heap(heap.begin(), heap.end());
            reach2 = full() ? heap.front().distance2 : reach2;
        }
        return true;
    }
};

} // namespace

struct PointTree::Index {
    explicit Index(std::vector<vec3> points) : cloud{std::move(points)}, tree(3, cloud) {}

    Cloud cloud;
    nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<float, Cloud>, Cloud, 3> tree;
};

PointTree::PointTree(std::vector<vec3> points) : index_(std::make_unique<Index>(std::move(points))) {}
PointTree::PointTree(PointTree&&) noexcept = default;
PointTree& PointTree::operator=(PointTree&&) noexcept = default;
PointTree::~PointTree() = default;

std::vector<PointTree::Neighbour> PointTree::nearest(const vec3& at, size_t most, float radius,
                                                     const std::function<bool(uint32_t)>& accepts) const {
    Search search{most, radius * radius, accepts};
    index_->tree.findNeighbors(search, &at.x, {});
    return std::move(search.heap);
}

} // namespace shadelab
