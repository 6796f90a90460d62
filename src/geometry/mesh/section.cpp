#include "base/algorithm.h"
#include "geometry/clip.h"
#include "geometry/mesh/mesh.h"

namespace shadelab {
namespace {

void appendPieces(std::span<const uint32_t> polygon, size_t cornersEach, std::vector<uint32_t>& indices) {
    if (cornersEach == 2) {
        indices.insert(indices.end(), {polygon[0], polygon[1]});
        return;
    }
    for (size_t i = 2; i < polygon.size(); ++i) {
        indices.insert(indices.end(), {polygon[0], polygon[i - 1], polygon[i]});
    }
}

} // namespace

Mesh sectioned(const Mesh& whole, const dvec4& plane) {
    Mesh mesh = whole;
    mesh.indices = {};
    mesh.batches.clear();
    mesh.solid = false;
    mesh.openings.reset();
    const auto depthInside = [&](uint32_t vertex) {
        return -glm::dot(plane, dvec4(mesh.positions[vertex], 1));
    };
    const auto isKept = [&](uint32_t vertex) { return depthInside(vertex) >= 0; };
    const auto between = [&](uint32_t a, uint32_t b, double t) {
        return addVertexBetween(mesh, a, b, static_cast<float>(t));
    };
    std::vector<uint32_t> polygon;
    for (const Batch& batch : whole.batches) {
        const size_t first = mesh.indices.size();
        const size_t count = cornerCountOf(batch.primitive);
        for (size_t i = 0; i < batch.indexCount; i += count) {
            const std::span corners(&whole.indices[batch.firstIndex + i], count);
            const size_t kept = countIf(corners, isKept);
            if (kept == count) {
                mesh.indices.edit().insert(mesh.indices.edit().end(), corners.begin(), corners.end());
            } else if (kept > 0) {
                // Starting inside makes the first two corners of a clipped segment its ends.
                polygon.resize(count);
                std::rotate_copy(corners.begin(), std::find_if(corners.begin(), corners.end(), isKept),
                                 corners.end(), polygon.begin());
                clipPolygon(polygon, depthInside, between);
                appendPieces(polygon, count, mesh.indices.edit());
            }
        }
        if (mesh.indices.size() > first) {
            Batch& cut = mesh.batches.emplace_back(batch);
            cut.firstIndex = static_cast<uint32_t>(first);
            cut.indexCount = static_cast<uint32_t>(mesh.indices.size() - first);
        }
    }
    return mesh;
}

} // namespace shadelab
