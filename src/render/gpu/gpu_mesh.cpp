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

gl::Texture uploadUvSets(const Mesh& mesh) {
    constexpr size_t kLongestRow = 16384; // OpenGL 4.1 promises this much.
    const size_t count = std::max<size_t>(mesh.positions.size(), 1);
    const size_t rows = (count + kLongestRow - 1) / kLongestRow;
    Image layer(ivec2((count + rows - 1) / rows, rows), 2, SampleType::Float);
    gl::Texture array({.format = GL_RG32F,
                       .size = layer.size(),
                       .target = GL_TEXTURE_2D_ARRAY,
                       .layers = static_cast<int>(mesh.moreUvs.size())});
    int index = 0;
    for (const auto& [number, uvs] : mesh.moreUvs) {
        const std::span<const std::byte> bytes = std::as_bytes(std::span(uvs));
        std::copy(bytes.begin(), bytes.end(), std::as_writable_bytes(layer.bytes()).begin());
        array.upload(layer, 0, index++);
    }
    return array;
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

void VertexBuffer::attach(GLuint location) const {
    glBindBuffer(GL_ARRAY_BUFFER, buffer.id());
    glEnableVertexAttribArray(location);
    glVertexAttribPointer(location, floats, GL_FLOAT, GL_FALSE, 0, nullptr);
}

template <typename Vectors>
void GpuMesh::addAttribute(GLuint location, const Vectors& values) {
    if (!values.empty()) {
        attributes_.emplace(location, values).first->second.attach(location);
    }
}

const VertexBuffer* GpuMesh::attribute(GLuint location) const {
    const auto found = attributes_.find(location);
    return found != attributes_.end() ? &found->second : nullptr;
}

const VertexBuffer* GpuMesh::normals() const {
    return attribute(kNormal);
}

const VertexBuffer* GpuMesh::tangents() const {
    return attribute(kTangent);
}

const VertexBuffer* GpuMesh::colors() const {
    return attribute(kColor);
}

GpuMesh::GpuMesh(const Mesh& mesh) {
    glBindVertexArray(vertexArray_.id());
    addAttribute(kPosition, mesh.positions);
    addAttribute(kNormal, mesh.normals);
    addAttribute(kUv, mesh.uvs);
    mesh.alphas.empty() ? addAttribute(kColor, mesh.colors) : addAttribute(kColor, colorsWithAlpha(mesh));
    addAttribute(kFaceCentroid, mesh.faceCentroids);
    addAttribute(kTangent, mesh.tangents);
    addAttribute(kUGradient, mesh.uGradients);
    addAttribute(kVGradient, mesh.vGradients);
    addAttribute(kUvUnit, mesh.uvUnits);
    addAttribute(kDisplacementDirection, mesh.displacementDirections);
    addAttribute(kSeam, mesh.seams);
    indices_.uploadAll(mesh.indices);
    if (!mesh.moreUvs.empty()) {
        moreUvs_ = uploadUvSets(mesh);
    }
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
