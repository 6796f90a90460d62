#include "engines/trace/relief_mesh.h"

#include "geometry/mesh/split_edges.h"

namespace shadelab::trace {

Part finelyCut(Part part, size_t mostTriangles) {
    Mesh mesh = *part.mesh;
    mesh.batches = {part.batch};
    double area = 0;
    double uvUnit = 0;
    for (size_t i = part.batch.firstIndex; i < part.batch.firstIndex + part.batch.indexCount; i += 3) {
        const auto corner = [&](size_t k) { return mesh.positions[mesh.indices[i + k]]; };
        const double own = glm::length(glm::cross(corner(1) - corner(0), corner(2) - corner(0))) / 2;
        area += own;
        uvUnit +=
            own * (part.mapping != Mapping::Uv || mesh.uvUnits.empty() ? 1 / glm::length(part.toObject[0])
                                                                       : mesh.uvUnits[mesh.indices[i]]);
    }
    const TextureMap& heights = part.material.maps[MapRole::Height];
    const double texels = glm::length(vec2(heights.texture->image().size()) * heights.transform.scale) / 2;
    // Halving leaves triangles of about a sixth of the longest edge squared.
    const double affordable = std::sqrt(6 * area / static_cast<double>(std::max<size_t>(mostTriangles, 1)));
    const double edge = area > 0 && texels > 0
                            ? glm::clamp(uvUnit / area / texels, affordable, glm::max(affordable, 0.02))
                            : 4;
    const std::array longest = {static_cast<float>(glm::max(edge, 1e-3))};
    splitLongEdges(mesh, longest);
    part.batch = mesh.batches.front();
    part.mesh = std::make_shared<const Mesh>(std::move(mesh));
    return part;
}

} // namespace shadelab::trace
