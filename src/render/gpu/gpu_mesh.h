#pragma once

#include "geometry/mesh/clusters.h"
#include "gl/buffer.h"
#include "gl/texture.h"
#include "render/placement.h"

#include <map>
#include <optional>

namespace shadelab {

/// The placements of one group's instances.
struct GpuPlacements {
    GpuPlacements(const Scene& scene, const InstanceGroup& group);

    std::vector<Placement> list;
    gl::Buffer buffer;
};

/// A mesh in vertex buffers.
class GpuMesh {
public:
    explicit GpuMesh(const Mesh& mesh);

    /// Binds the vertex array, with `indices` in place of the mesh's own where they are given.
    void bind(const gl::Buffer* indices = nullptr) const;
    /// The same, with attributes for the instances from `first` on.
    void bindInstanced(const GpuPlacements& instances, size_t first) const;

    /// Those of a batch of a large mesh's triangles. Empty where culling them would not pay.
    std::span<const Cluster> clusters(const Batch& batch) const;

    /// A layer for each of Mesh::moreUvs, with a texel for each vertex, row by row. There are too few
    /// attributes to hold them. Null if there are none.
    const gl::Texture* moreUvs() const { return moreUvs_ ? &*moreUvs_ : nullptr; }

private:
    template <typename Vectors>
    void addAttribute(GLuint location, const Vectors& values);

    gl::VertexArray vertexArray_;
    std::vector<gl::Buffer> attributes_;
    gl::Buffer indices_;
    std::optional<gl::Texture> moreUvs_;
    std::map<uint32_t, std::vector<Cluster>> clusters_; ///< By their batch's first index.
};

} // namespace shadelab
