#pragma once

#include "geometry/trees/spatial_tree.h"

namespace shadelab {

/// Space, cut again and again by the planes of its own triangles. Each node holds the fragments that lie in
/// its plane, and the leaves are empty. Fuchs, Kedem and Naylor 1980, "On Visible Surface Generation by A
/// Priori Tree Structures".
///
/// A convex model gives a tree as deep as it has faces, so nothing here recurses.
class BspTree final : public SpatialTree {
public:
    /// A fragment's corners, each as the weights of its triangle's.
    using Outline = std::vector<vec3>;

    /// Given `outlines`, it appends one for each fragment. Throws InputError or Cancelled.
    BspTree(std::span<const Triangle> triangles, Progress& progress,
            std::vector<Outline>* outlines = nullptr);

    void search(RaySearch& ray) const override;
    void forEachChild(const Cell& cell, const CellVisitor& visit) const override;
    size_t bytes() const override { return nodes_.size() * sizeof(Node) + list_.size() * sizeof(uint32_t); }

    uint32_t triangleOf(size_t fragment) const { return list_[fragment]; }
    /// The fragments, so that none comes after one that hides it. A parallel view's eye has a w of 0.
    std::vector<uint32_t> backToFront(const dvec4& eye) const;

private:
    struct Node {
        Links links; ///< The first child is in front of the plane.
        dvec4 plane{0};
    };

    std::vector<Node> nodes_;
    std::vector<uint32_t> list_; ///< The triangle of each fragment.
};

} // namespace shadelab
