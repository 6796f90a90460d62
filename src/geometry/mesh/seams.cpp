#include "geometry/mesh/mesh.h"
#include "geometry/mesh/weld.h"

#include <unordered_map>

namespace shadelab {

namespace {

/// The vertices at one position.
struct Junction {
    uint32_t first = kNoIndex; ///< The one whose uv they all take.
    uint32_t material = 0;
    bool isSeam = false;
    bool joinsMaterials = false;
    vec3 normalSum{0};
    float count = 0;

    /// Along a hard edge's mitre, and long enough that the faces on both sides sink by 1.
    vec3 direction() const {
        const vec3 mean = normalSum / glm::max(count, 1.0F);
        return mean / glm::max(glm::dot(mean, mean), 0.25F);
    }
};

bool areAlike(const Mesh& mesh, uint32_t a, uint32_t b) {
    return mesh.normals[a] == mesh.normals[b] && (mesh.uvs.empty() || mesh.uvs[a] == mesh.uvs[b]);
}

std::vector<Junction> findJunctions(const Mesh& mesh, std::span<const uint32_t> placeOf) {
    std::vector<Junction> junctions(placeOf.size());
    std::vector<bool> isCounted(placeOf.size());
    for (const Batch& batch : mesh.batches) {
        for (uint32_t i = 0; batch.primitive == Primitive::Triangles && i < batch.indexCount; ++i) {
            const uint32_t vertex = mesh.indices[batch.firstIndex + i];
            Junction& junction = junctions[placeOf[vertex]];
            if (junction.first == kNoIndex) {
                junction = {vertex, batch.material};
            }
            junction.isSeam |= !areAlike(mesh, vertex, junction.first);
            junction.joinsMaterials |= batch.material != junction.material;
            if (!isCounted[vertex]) {
                isCounted[vertex] = true;
                junction.normalSum += normalizeOr(mesh.normals[vertex], vec3(0));
                ++junction.count;
            }
        }
    }
    return junctions;
}

/// Where a seam ends, its two sides share a vertex. The last edge is a seam all the same.
void markSeamTips(const Mesh& mesh, std::span<const uint32_t> placeOf, std::vector<Junction>& junctions) {
    std::unordered_map<uint64_t, uint32_t> seamEndOf;
    std::vector<uint32_t> tips;
    for (size_t i = 0, end = mesh.triangleIndexCount(); i < end; ++i) {
        const uint32_t vertex = mesh.indices[i];
        for (size_t step = 1; step < 3 && junctions[placeOf[vertex]].isSeam; ++step) {
            const uint32_t other = placeOf[mesh.indices[i - i % 3 + (i + step) % 3]];
            if (!junctions[other].isSeam &&
                !areAlike(
                    mesh, vertex,
                    seamEndOf.try_emplace(uint64_t{placeOf[vertex]} << 32 | other, vertex).first->second)) {
                tips.push_back(other);
            }
        }
    }
    for (const uint32_t tip : tips) {
        junctions[tip].isSeam = true;
    }
}

} // namespace

void addSeams(Mesh& mesh, bool shareHeights) {
    const std::vector<uint32_t> placeOf = weld(mesh.positions);
    std::vector<Junction> junctions = findJunctions(mesh, placeOf);
    markSeamTips(mesh, placeOf, junctions);
    for (const uint32_t place : placeOf) {
        const Junction& junction = junctions[place];
        mesh.displacementDirections.push_back(
            junction.joinsMaterials && !shareHeights ? vec3(0) : junction.direction());
        mesh.seams.emplace_back(junction.isSeam && !mesh.uvs.empty() ? mesh.uvs[junction.first] : vec2(0),
                                junction.isSeam ? 1 : 0);
    }
}

} // namespace shadelab
