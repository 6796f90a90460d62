#pragma once

#include "geometry/mesh/mesh.h"

namespace shadelab {

/// Consecutive triangles of a batch, with their bounding sphere and normal cone.
struct Cluster {
    static constexpr uint32_t kMostIndices = 3 * 64;

    vec3 center{0};
    float radius = 0;
    vec3 axis{0};
    /// Of the cone's half angle. 1 where the normals span a hemisphere or more.
    float coneSine = 1;
};

/// Cluster i begins at the batch's index i * kMostIndices. The triangles keep their order, so culling these
/// changes no pixel.
std::vector<Cluster> clustersOf(const Mesh& mesh, const Batch& batch);

/// What a view shows of a mesh.
class ClusterView {
public:
    /// `toClip` leads from the mesh's positions to clip space.
    explicit ClusterView(const dmat4& toClip);

    /// The part of this view that a box covers. Nothing if the box reaches behind the eye.
    std::optional<ClusterView> through(const Bounds& box) const;

    /// False if it lies wholly beside the view.
    bool reaches(const Cluster& cluster) const;
    /// True if none of its triangles runs counter-clockwise on the screen; or with `clockwise`, clockwise.
    bool showsNone(const Cluster& cluster, bool clockwise) const;

private:
    void setSides(const dvec2& low, const dvec2& high);

    dmat4 toClip_;
    std::array<vec4, 4> sides_{};
    vec4 eye_{0}; ///< Homogeneous, with the sign that puts it in front of a counter-clockwise triangle.
};

} // namespace shadelab
