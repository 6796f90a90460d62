#include "geometry/mesh/mesh.h"

#include <meshoptimizer.h>

namespace shadelab {

namespace {

void appendSimplified(const Mesh& mesh, const Batch& batch, float share, std::vector<uint32_t>& out) {
    constexpr size_t kFewestIndices = 3 * size_t{24};
    const uint32_t* indices = &mesh.indices[batch.firstIndex];
    const size_t wanted =
        std::max(kFewestIndices, static_cast<size_t>(static_cast<float>(batch.indexCount) * share));
    std::vector<uint32_t> kept(indices, indices + batch.indexCount);
    // Each call visits all the vertices, which is not worth it for one of many small batches.
    if (batch.primitive == Primitive::Triangles && wanted < kept.size() &&
        kept.size() > mesh.positions.size() / 50) {
        kept.resize(meshopt_simplifySloppy(kept.data(), indices, kept.size(), &mesh.positions[0].x,
                                           mesh.positions.size(), sizeof(vec3), wanted, 1, nullptr));
    }
    out.insert(out.end(), kept.begin(), kept.end());
}

} // namespace

Mesh simplified(const Mesh& mesh, float share) {
    Mesh result = mesh;
    result.indices = std::vector<uint32_t>();
    for (Batch& batch : result.batches) {
        const auto first = static_cast<uint32_t>(result.indices.size());
        appendSimplified(mesh, batch, share, result.indices.edit());
        batch.firstIndex = first;
        batch.indexCount = static_cast<uint32_t>(result.indices.size()) - first;
    }
    std::erase_if(result.batches, [](const Batch& batch) { return batch.indexCount == 0; });
    orderVertices(result);
    return result;
}

} // namespace shadelab
