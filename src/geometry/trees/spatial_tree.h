#pragma once

#include "base/progress.h"
#include "geometry/trees/ray_search.h"

#include <functional>
#include <memory>
#include <string_view>

namespace shadelab {

using Edge = std::array<dvec3, 2>;

/// A convex piece of space: the part of a box that is on the positive side of some planes.
struct Cell {
    uint32_t id = 0;
    Bounds box;
    std::vector<dvec4> cuts;
    bool isBare = false; ///< It is one of a grid's many that hold no triangle.

    std::vector<std::vector<dvec3>> faces() const;
};

/// A way for rays to pass by most triangles untested. It never changes, and may be used from any thread.
class SpatialTree {
public:
    using CellVisitor = std::function<void(const Cell&)>;

    explicit SpatialTree(std::span<const Triangle> triangles);
    SpatialTree(const SpatialTree&) = delete;
    SpatialTree& operator=(const SpatialTree&) = delete;
    virtual ~SpatialTree() = default;

    /// The search must have been given the tree's own triangles.
    virtual void search(RaySearch& ray) const = 0;
    virtual void forEachChild(const Cell& cell, const CellVisitor& visit) const = 0;
    /// Without the triangles themselves.
    virtual size_t bytes() const = 0;

    Cell root() const { return {.box = bounds_}; }

protected:
    /// A node's run in a list of triangles, and the first of its children, which follow each other.
    struct Links {
        uint32_t firstChild = 0; ///< 0 for a leaf.
        uint32_t first = 0;
        uint32_t count = 0;

        std::span<const uint32_t> in(std::span<const uint32_t> list) const {
            return list.subspan(first, count);
        }
        static Links appended(std::span<const uint32_t> triangles, std::vector<uint32_t>& list);
    };

    const Bounds& bounds() const { return bounds_; }

private:
    Bounds bounds_;
};

/// Counts the work of building a tree, so that it can be cancelled, and is given up before it takes minutes.
class BuildBudget {
public:
    BuildBudget(std::string_view treeName, Progress& progress) : treeName_(treeName), progress_(progress) {}

    /// Throws InputError or Cancelled.
    void spend(uint64_t steps);
    /// Throws InputError.
    void requireRoom(uint64_t entries, uint64_t most) const;

private:
    std::string_view treeName_;
    Progress& progress_;
    uint64_t steps_ = 0;
};

/// Throws InputError if there are more than `most`. `what` is such as "a BSP tree".
void requireFewTriangles(uint64_t count, uint64_t most, std::string_view what);

/// 0, 1, 2 and so on.
std::vector<uint32_t> numbersUpTo(size_t count);
double surfaceArea(const Bounds& box);
/// It can be true of a triangle that only passes near a corner.
bool touches(const Triangle& triangle, const Bounds& box);

// These throw InputError or Cancelled.
std::unique_ptr<SpatialTree> makeList(std::span<const Triangle> triangles);
std::unique_ptr<SpatialTree> makeGrid(std::span<const Triangle> triangles, Progress& progress);
std::unique_ptr<SpatialTree> makeOctree(std::span<const Triangle> triangles, Progress& progress);
std::unique_ptr<SpatialTree> makeKdTree(std::span<const Triangle> triangles, Progress& progress);
std::unique_ptr<SpatialTree> makeBvh(std::span<const Triangle> triangles, Progress& progress);

} // namespace shadelab
