#pragma once

#include "engines/trace/world/world.h"

namespace shadelab::trace {

/// A world's triangles in one of the trees that are taught. The ground is no part of the model, and is left
/// out.
class OwnTree {
public:
    /// Throws InputError or Cancelled.
    OwnTree(const World& world, TreeKind kind, Progress& progress);

    /// `visited` takes the cells that the ray enters.
    std::optional<World::Crossing> nearest(const TraceRay& ray, SearchCounts* counts,
                                           std::vector<uint32_t>* visited = nullptr) const;

    const SpatialTree& cells() const { return *tree_; }
    const TreeFigures& figures() const { return figures_; }

private:
    std::vector<Triangle> triangles_;
    std::vector<World::PlacedObject> instances_;
    std::vector<uint32_t> firstTriangles_; ///< For each of those.
    std::unique_ptr<SpatialTree> tree_;
    TreeFigures figures_;
};

} // namespace shadelab::trace
