#include "geometry/mesh/clusters.h"

#include "base/algorithm.h"
#include "base/parallel.h"

#include <glm/gtc/matrix_access.hpp>

namespace shadelab {
namespace {

/// Covers rounding, and the snapping of corners to the rasteriser's grid.
constexpr float kSlack = 0.01F;

/// meshopt_computeClusterBounds fits these more tightly, but takes longer than they would save in a picture.
Cluster clusterOf(const vec3* positions, std::span<const uint32_t> indices) {
    std::array<vec3, Cluster::kMostIndices / 3> normals;
    size_t count = 0;
    vec3 low = positions[indices[0]];
    vec3 high = low;
    vec3 sum(0);
    for (size_t i = 0; i < indices.size(); i += 3) {
        const vec3& a = positions[indices[i]];
        const vec3& b = positions[indices[i + 1]];
        const vec3& c = positions[indices[i + 2]];
        low = glm::min(glm::min(low, a), glm::min(b, c));
        high = glm::max(glm::max(high, a), glm::max(b, c));
        const vec3 normal = glm::cross(b - a, c - a);
        if (const float length = glm::length(normal); length > 0) {
            sum += normals[count++] = normal * (1 / length);
        }
    }
    const vec3 axis = normalizeOr(sum, vec3(0));
    float cosine = glm::length(axis);
    for (size_t i = 0; i < count; ++i) {
        cosine = glm::min(cosine, glm::dot(axis, normals[i]));
    }
    return {.center = 0.5F * (low + high),
            .radius = 0.5F * glm::distance(low, high),
            .axis = axis,
            .coneSine = cosine > 0 ? std::sqrt(glm::max(1 - cosine * cosine, 0.0F)) : 1};
}

} // namespace

std::vector<Cluster> clustersOf(const Mesh& mesh, const Batch& batch) {
    const std::span<const uint32_t> indices(mesh.indices.data() + batch.firstIndex, batch.indexCount);
    std::vector<Cluster> clusters((indices.size() + Cluster::kMostIndices - 1) / Cluster::kMostIndices);
    parallelFor(clusters.size(), 512, [&](size_t i) {
        const size_t first = i * Cluster::kMostIndices;
        clusters[i] = clusterOf(
            mesh.positions.data(),
            indices.subspan(first, std::min<size_t>(Cluster::kMostIndices, indices.size() - first)));
    });
    return clusters;
}

// The eye is the point whose x, y and w in clip space are all 0. Found by cofactors, it keeps the sign of the
// determinant by which the rasteriser tells front from back, in any projection and under any mirror.
ClusterView::ClusterView(const dmat4& toClip) : toClip_(toClip) {
    dvec4 eye(0);
    for (int i = 0; i < 4; ++i) {
        eye[i] = glm::determinant(
            dmat4(glm::row(toClip, 0), glm::row(toClip, 1), dmat4(1)[i], glm::row(toClip, 3)));
    }
    eye_ = glm::normalize(eye);
    setSides(dvec2(-1), dvec2(1));
}

void ClusterView::setSides(const dvec2& low, const dvec2& high) {
    const dvec4 w = glm::row(toClip_, 3);
    for (int side = 0; side < 4; ++side) {
        const int axis = side / 2;
        const dvec4 plane = side % 2 == 0 ? glm::row(toClip_, axis) - (low[axis] - kSlack) * w
                                          : (high[axis] + kSlack) * w - glm::row(toClip_, axis);
        sides_[side] = plane / glm::length(dvec3(plane));
    }
}

std::optional<ClusterView> ClusterView::through(const Bounds& box) const {
    Bounds onScreen;
    for (const dvec3& corner : box.corners()) {
        const dvec4 clip = toClip_ * dvec4(corner, 1);
        if (clip.w <= 0) {
            return std::nullopt;
        }
        onScreen.add(dvec3(clip) / clip.w);
    }
    ClusterView view = *this;
    view.setSides(onScreen.min, onScreen.max);
    return view;
}

bool ClusterView::reaches(const Cluster& cluster) const {
    return noneOf(
        sides_, [&](const vec4& side) { return glm::dot(side, vec4(cluster.center, 1)) < -cluster.radius; });
}

bool ClusterView::showsNone(const Cluster& cluster, bool clockwise) const {
    const vec3 toEye = (vec3(eye_) - eye_.w * cluster.center) * (clockwise ? -1.0F : 1.0F);
    return -glm::dot(toEye, cluster.axis) >
           (cluster.coneSine + kSlack) * glm::length(toEye) + std::abs(eye_.w) * cluster.radius;
}

} // namespace shadelab
