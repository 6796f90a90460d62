#include "geometry/mesh/append.h"

#include <unordered_map>

namespace shadelab {

namespace {

/// As shaders/lib/place_vertex.glsl places one.
void appendPlacedVertex(Mesh& whole, const Mesh& piece, uint32_t vertex, const dmat4& transform,
                        const dmat3& normalTransform) {
    const auto append = [&](auto array, const auto& placed) {
        if (!(piece.*array).empty()) {
            (whole.*array).push_back(placed((piece.*array)[vertex]));
        }
    };
    const auto point = [&](const vec3& position) { return vec3(transformPoint(transform, dvec3(position))); };
    const auto gradient = [&](const vec3& slope) { return vec3(normalTransform * dvec3(slope)); };
    const double volume = glm::determinant(dmat3(transform));

    whole.positions.edit().push_back(point(piece.positions[vertex]));
    append(&Mesh::normals, [&](const vec3& normal) { return normalizeOr(gradient(normal), vec3(0)); });
    append(&Mesh::uvs, std::identity());
    append(&Mesh::colors, std::identity());
    append(&Mesh::alphas, std::identity());
    append(&Mesh::faceCentroids, point);
    append(&Mesh::tangents, [&](const vec4& tangent) {
        return vec4(normalizeOr(dmat3(transform) * dvec3(tangent), dvec3(0)),
                    volume < 0 ? -tangent.w : tangent.w);
    });
    append(&Mesh::uGradients, gradient);
    append(&Mesh::vGradients, gradient);
    append(&Mesh::uvUnits, [&](float unit) {
        const double area = std::abs(volume) * glm::length(normalTransform * dvec3(piece.normals[vertex]));
        return unit * static_cast<float>(std::sqrt(area));
    });
}

} // namespace

Bounds appendPlaced(Mesh& whole, const Mesh& piece, std::span<const uint32_t> indices,
                    const dmat4& transform) {
    const dmat3 normalTransform = glm::transpose(glm::inverse(dmat3(transform)));
    std::unordered_map<uint32_t, uint32_t> numbers;
    Bounds bounds;
    for (const uint32_t vertex : indices) {
        const auto [entry, isNew] = numbers.try_emplace(vertex, whole.positions.size());
        if (isNew) {
            appendPlacedVertex(whole, piece, vertex, transform, normalTransform);
            bounds.add(dvec3(whole.positions[entry->second]));
        }
        whole.indices.edit().push_back(entry->second);
    }
    return bounds;
}

} // namespace shadelab
