#include "geometry/mesh/mesh.h"

#include <algorithm>
#include <unordered_map>

namespace shadelab {

namespace {

class Splitter {
public:
    explicit Splitter(Mesh& mesh) : mesh_(mesh) {}

    void split(std::array<uint32_t, 3> corners, float longestEdge) {
        const auto lengthFrom = [&](size_t i) {
            return glm::distance(mesh_.positions[corners[i]], mesh_.positions[corners[(i + 1) % 3]]);
        };
        const std::array lengths = {lengthFrom(0), lengthFrom(1), lengthFrom(2)};
        const auto* longest = std::max_element(lengths.begin(), lengths.end());
        if (*longest <= longestEdge) {
            indices.insert(indices.end(), corners.begin(), corners.end());
            return;
        }
        std::rotate(corners.begin(), corners.begin() + (longest - lengths.begin()), corners.end());
        const uint32_t middle = middleOf(corners[0], corners[1]);
        split({corners[0], middle, corners[2]}, longestEdge);
        split({middle, corners[1], corners[2]}, longestEdge);
    }

    std::vector<uint32_t> indices;

private:
    /// An edge is asked for once from each side, so it can be forgotten after the second time.
    uint32_t middleOf(uint32_t a, uint32_t b) {
        const uint64_t key = static_cast<uint64_t>(std::min(a, b)) << 32 | std::max(a, b);
        if (const auto node = middles_.extract(key)) {
            return node.mapped();
        }
        return middles_[key] = addVertexBetween(mesh_, a, b);
    }

    Mesh& mesh_;
    std::unordered_map<uint64_t, uint32_t> middles_;
};

} // namespace

void splitLongEdges(Mesh& mesh, std::span<const float> longestEdges) {
    Splitter splitter(mesh);
    for (size_t i = 0; i < mesh.batches.size(); ++i) {
        Batch& batch = mesh.batches[i];
        const std::span<const uint32_t> old(&mesh.indices[batch.firstIndex], batch.indexCount);
        batch.firstIndex = static_cast<uint32_t>(splitter.indices.size());
        if (batch.primitive == Primitive::Triangles) {
            for (size_t k = 0; k < old.size(); k += 3) {
                splitter.split({old[k], old[k + 1], old[k + 2]}, longestEdges[i]);
            }
        } else {
            splitter.indices.insert(splitter.indices.end(), old.begin(), old.end());
        }
        batch.indexCount = static_cast<uint32_t>(splitter.indices.size()) - batch.firstIndex;
    }
    mesh.indices = std::move(splitter.indices);
}

} // namespace shadelab
