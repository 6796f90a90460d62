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

/// A buffer with the same number of floats for each vertex.
struct VertexBuffer {
    template <typename Vectors>
    explicit VertexBuffer(const Vectors& values) : floats(sizeof(values[0]) / 4) {
        buffer.uploadAll(values);
    }

    /// Makes it that attribute of the vertex array that is bound.
    void attach(GLuint location) const;

    gl::Buffer buffer;
    GLint floats;
};

/// A mesh in vertex buffers.
class GpuMesh {
public:
    explicit GpuMesh(const Mesh& mesh);

    /// Binds the vertex array, with `indices` in place of the mesh's own where they are given.
    void bind(const gl::Buffer* indices = nullptr) const;
    /// The same, with attributes for the instances from `first` on.
    void bindInstanced(const GpuPlacements& instances, size_t first) const;

    // For another vertex array. Null for what the mesh lacks.
    const VertexBuffer& positions() const { return attributes_.at(0); }
    const VertexBuffer* normals() const;
    const VertexBuffer* tangents() const;
    const VertexBuffer* colors() const;
    const gl::Buffer& indices() const { return indices_; }

    /// Those of a batch of a large mesh's triangles. Empty where culling them would not pay.
    std::span<const Cluster> clusters(const Batch& batch) const;

    /// A layer for each of Mesh::moreUvs, with a texel for each vertex, row by row. There are too few
    /// attributes to hold them. Null if there are none.
    const gl::Texture* moreUvs() const { return moreUvs_ ? &*moreUvs_ : nullptr; }

private:
    template <typename Vectors>
    void addAttribute(GLuint location, const Vectors& values);
    const VertexBuffer* attribute(GLuint location) const;

    gl::VertexArray vertexArray_;
    std::map<GLuint, VertexBuffer> attributes_; ///< By their locations.
    gl::Buffer indices_;
    std::optional<gl::Texture> moreUvs_;
    std::map<uint32_t, std::vector<Cluster>> clusters_; ///< By their batch's first index.
};

} // namespace shadelab
