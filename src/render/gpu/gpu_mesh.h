#pragma once

#include "gl/buffer.h"
#include "render/placement.h"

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

    /// Binds the vertex array, with `indices` in place of the mesh's own and with attributes for `instances`,
    /// where they are given.
    void bind(const GpuPlacements* instances, const gl::Buffer* indices = nullptr) const;

private:
    template <typename Vector>
    void addAttribute(GLuint location, const std::vector<Vector>& values);

    gl::VertexArray vertexArray_;
    std::vector<gl::Buffer> attributes_;
    gl::Buffer indices_;
};

} // namespace shadelab
