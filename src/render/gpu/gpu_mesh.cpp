#include "render/gpu/gpu_mesh.h"

#include "gl/context.h"

namespace shadelab {
namespace {

constexpr uint32_t kFewestClusters = 64;

/// The layout of lib/place_vertex.glsl's inputs. A matrix takes one location for each column.
enum Location : GLuint {
    kPosition,
    kNormal,
    kUv,
    kColor,
    kFaceCentroid,
    kTangent,
    kUGradient,
    kVGradient,
    kUvUnit,
    kDisplacementDirection,
    kSeam,
    kTransform,
};

/// There are only 16 locations, so the two sets share one.
std::vector<vec4> bothUvSets(const Mesh& mesh) {
    std::vector<vec4> both(mesh.uvs.size());
    std::transform(mesh.uvs.begin(), mesh.uvs.end(), mesh.secondUvs.begin(), both.begin(),
                   [](const vec2& first, const vec2& second) { return vec4(first, second); });
    return both;
}

std::vector<vec4> colorsWithAlpha(const Mesh& mesh) {
    std::vector<vec4> colors(mesh.colors.size());
    std::transform(mesh.colors.begin(), mesh.colors.end(), mesh.alphas.begin(), colors.begin(),
                   [](const vec3& color, float alpha) { return vec4(color, alpha); });
    return colors;
}

void bindMatrixAttribute(GLuint location, int size, size_t offset, bool enabled) {
    for (int column = 0; column < size; ++column) {
        (enabled ? glEnableVertexAttribArray : glDisableVertexAttribArray)(location + column);
        if (enabled) {
            glVertexAttribPointer(location + column, size, GL_FLOAT, GL_FALSE, sizeof(Placement),
                                  gl::bufferOffset(offset + sizeof(float) * size * column));
            glVertexAttribDivisor(location + column, 1);
        }
    }
}

} // namespace

GpuPlacements::GpuPlacements(const Scene& scene, const InstanceGroup& group)
    : list(placementsOf(scene, group)) {
    buffer.uploadAll(list);
}

template <typename Vectors>
void GpuMesh::addAttribute(GLuint location, const Vectors& values) {
    if (!values.empty()) {
        gl::Buffer& buffer = attributes_.emplace_back();
        buffer.uploadAll(values);
        glBindBuffer(GL_ARRAY_BUFFER, buffer.id());
        constexpr GLint kFloats = sizeof(values[0]) / 4;
        glEnableVertexAttribArray(location);
        glVertexAttribPointer(location, kFloats, GL_FLOAT, GL_FALSE, 0, nullptr);
    }
}

GpuMesh::GpuMesh(const Mesh& mesh) {
    glBindVertexArray(vertexArray_.id());
    addAttribute(kPosition, mesh.positions);
    addAttribute(kNormal, mesh.normals);
    mesh.secondUvs.empty() ? addAttribute(kUv, mesh.uvs) : addAttribute(kUv, bothUvSets(mesh));
    mesh.alphas.empty() ? addAttribute(kColor, mesh.colors) : addAttribute(kColor, colorsWithAlpha(mesh));
    addAttribute(kFaceCentroid, mesh.faceCentroids);
    addAttribute(kTangent, mesh.tangents);
    addAttribute(kUGradient, mesh.uGradients);
    addAttribute(kVGradient, mesh.vGradients);
    addAttribute(kUvUnit, mesh.uvUnits);
    addAttribute(kDisplacementDirection, mesh.displacementDirections);
    addAttribute(kSeam, mesh.seams);
    indices_.uploadAll(mesh.indices);
    gl::checkErrors("loading a mesh");
    for (const Batch& batch : mesh.batches) {
        if (batch.primitive == Primitive::Triangles &&
            batch.indexCount >= kFewestClusters * Cluster::kMostIndices) {
            clusters_[batch.firstIndex] = clustersOf(mesh, batch);
        }
    }
}

std::span<const Cluster> GpuMesh::clusters(const Batch& batch) const {
    const auto found = clusters_.find(batch.firstIndex);
    return found != clusters_.end() ? found->second : std::span<const Cluster>();
}

void GpuMesh::bind(const gl::Buffer* indices) const {
    glBindVertexArray(vertexArray_.id());
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, (indices != nullptr ? *indices : indices_).id());
    bindMatrixAttribute(kTransform, 4, 0, false);
}

void GpuMesh::bindInstanced(const GpuPlacements& instances, size_t first) const {
    bind();
    glBindBuffer(GL_ARRAY_BUFFER, instances.buffer.id());
    bindMatrixAttribute(kTransform, 4, first * sizeof(Placement) + offsetof(Placement, transform), true);
}

} // namespace shadelab
