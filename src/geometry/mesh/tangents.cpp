#include "geometry/mesh/mesh.h"
#include "geometry/mesh/weld.h"

namespace shadelab {

namespace {

/// How uv lies on one triangle.
struct UvLayout {
    dvec3 alongU{0};
    dvec3 uGradient{0};
    dvec3 vGradient{0};
    double area = 0;
    double uvArea = 0; ///< Negative where the uv is mirrored; 0 where the triangle says nothing.
};

UvLayout layoutOf(const Mesh& mesh, const uint32_t* corners) {
    const dvec3 edge1 = mesh.positions[corners[1]] - mesh.positions[corners[0]];
    const dvec3 edge2 = mesh.positions[corners[2]] - mesh.positions[corners[0]];
    const dvec2 step1 = mesh.uvs[corners[1]] - mesh.uvs[corners[0]];
    const dvec2 step2 = mesh.uvs[corners[2]] - mesh.uvs[corners[0]];
    const dvec3 normal = glm::cross(edge1, edge2);
    const double area = glm::length(normal);
    const double uvArea = step1.x * step2.y - step1.y * step2.x;
    if (area == 0 || std::abs(uvArea) <= 1e-7 * glm::length(step1) * glm::length(step2)) {
        return {};
    }
    const dvec3 dual1 = glm::cross(edge2, normal) / (area * area);
    const dvec3 dual2 = glm::cross(normal, edge1) / (area * area);
    return {(edge1 * step2.y - edge2 * step1.y) / uvArea, dual1 * step1.x + dual2 * step2.x,
            dual1 * step1.y + dual2 * step2.y, area, uvArea};
}

/// Vertices that are alike in all this share a tangent, even if the file lists them apart.
struct FrameKey {
    vec3 position;
    vec3 normal;
    vec2 uv;
    float sign;
};

/// Returns each vertex's handedness, having copied those that triangles of both kinds use.
std::vector<float> splitMirroredVertices(Mesh& mesh) {
    std::vector<float> signs(mesh.positions.size());
    std::vector<uint32_t> copies(mesh.positions.size(), kNoIndex);
    for (size_t first = 0, end = mesh.triangleIndexCount(); first < end; first += 3) {
        const auto sign = static_cast<float>(glm::sign(layoutOf(mesh, &mesh.indices[first]).uvArea));
        for (uint32_t& vertex : std::span(&mesh.indices.edit()[first], 3)) {
            signs[vertex] = signs[vertex] == 0 ? sign : signs[vertex];
            if (signs[vertex] * sign >= 0) {
                continue;
            }
            if (copies[vertex] == kNoIndex) {
                copies[vertex] = addVertexBetween(mesh, vertex, vertex);
                signs.push_back(sign);
            }
            vertex = copies[vertex];
        }
    }
    return signs;
}

vec3 flattened(const vec3& direction, const vec3& normal) {
    return normalizeOr(direction - normal * glm::dot(normal, direction), vec3(0));
}

struct FrameSum {
    vec3 tangent{0};
    vec3 uGradient{0};
    vec3 vGradient{0};
    float area = 0;
};

/// By `mesh.uvs`. Tangents that are there already stay.
void addFrames(Mesh& mesh) {
    const std::vector<float> signs = splitMirroredVertices(mesh);
    std::vector<FrameKey> keys(signs.size());
    for (size_t i = 0; i < keys.size(); ++i) {
        // Adding 0 turns -0 into 0.
        keys[i] = {mesh.positions[i], mesh.normals[i] + 0.0F, mesh.uvs[i] + 0.0F, signs[i]};
    }
    const std::vector<uint32_t> frameOf = weld(keys);
    const std::vector<uint32_t> placeOf = weld(mesh.positions);

    std::vector<FrameSum> frames(mesh.positions.size());
    std::vector<dvec2> areas(mesh.positions.size(), dvec2(0)); // In space and in uv.
    for (size_t first = 0, end = mesh.triangleIndexCount(); first < end; first += 3) {
        const uint32_t* corners = &mesh.indices[first];
        const UvLayout layout = layoutOf(mesh, corners);
        for (size_t i = 0; i < 3; ++i) {
            const vec3& normal = mesh.normals[corners[i]];
            const auto edge = [&](size_t to) {
                return flattened(mesh.positions[corners[to % 3]] - mesh.positions[corners[i]], normal);
            };
            const float angle = std::acos(glm::clamp(glm::dot(edge(i + 1), edge(i + 2)), -1.0F, 1.0F));
            FrameSum& sum = frames[frameOf[corners[i]]];
            sum.tangent += angle * flattened(normalizeOr(layout.alongU, dvec3(0)), normal);
            sum.uGradient += layout.area * layout.uGradient;
            sum.vGradient += layout.area * layout.vGradient;
            sum.area += static_cast<float>(layout.area);
            areas[placeOf[corners[i]]] += dvec2(layout.area, std::abs(layout.uvArea));
        }
    }

    mesh.tangents.resize(mesh.positions.size(), vec4(0));
    for (size_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
        const FrameSum& sum = frames[frameOf[vertex]];
        const dvec2& area = areas[placeOf[vertex]];
        if (vec4& tangent = mesh.tangents[vertex];
            tangent.w == 0 || vec3(tangent) == vec3(0)) { // The file gave none.
            tangent = {normalizeOr(sum.tangent, anyPerpendicular(mesh.normals[vertex])),
                       signs[vertex] < 0 ? -1 : 1};
        }
        mesh.uGradients.push_back(sum.area > 0 ? sum.uGradient / sum.area : vec3(0));
        mesh.vGradients.push_back(sum.area > 0 ? sum.vGradient / sum.area : vec3(0));
        mesh.uvUnits.push_back(area.y > 0 ? static_cast<float>(std::sqrt(area.x / area.y)) : 0);
    }
}

/// Only the tangents, with each batch's own set in the place of the first.
void addTangentsOfSets(Mesh& mesh, std::span<const size_t> sets) {
    mesh.moreUvs[0] = mesh.uvs; // There it is copied along with the vertices that are split.
    for (const Batch& batch : mesh.batches) {
        const auto set = mesh.moreUvs.find(sets[batch.material]);
        for (uint32_t i = 0; set != mesh.moreUvs.end() && i < batch.indexCount; ++i) {
            const uint32_t vertex = mesh.indices[batch.firstIndex + i];
            mesh.uvs[vertex] = set->second[vertex];
        }
    }
    addFrames(mesh);
    mesh.uvs = std::move(mesh.moreUvs[0]);
    mesh.moreUvs.erase(0);
    mesh.uGradients.clear();
    mesh.vGradients.clear();
    mesh.uvUnits.clear();
}

} // namespace

void addTangents(Mesh& mesh, std::span<const size_t> sets) {
    mesh.uvs.resize(mesh.positions.size());
    if (!sets.empty()) {
        addTangentsOfSets(mesh, sets);
    }
    addFrames(mesh);
}

} // namespace shadelab
