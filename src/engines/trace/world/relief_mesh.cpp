#include "engines/trace/world/relief_mesh.h"

#include "base/parallel.h"
#include "geometry/mesh/mesh.h"

#include <map>

namespace shadelab::trace {

namespace {

/// The longest edge that the part is to be left with.
float edgeLengthFor(const Part& part, size_t mostTriangles) {
    const Mesh& mesh = *part.mesh;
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
    return static_cast<float>(glm::max(edge, 1e-3));
}

void cutAndDisplace(World::Object& object, float longestEdge) {
    Part& part = object.part;
    Mesh mesh = *part.mesh;
    mesh.batches = {part.batch};
    splitLongEdges(mesh, std::array{longestEdge});
    part.batch = mesh.batches.front();
    part.mesh = std::make_shared<const Mesh>(std::move(mesh));
    object.displaced.resize(part.mesh->positions.size());
    parallelFor(static_cast<uint32_t>(object.displaced.size()), 4096,
                [&](uint32_t i) { object.displaced[i] = displacedVertex(part, i); });
}

/// Moves the vertices on the two sides of each seam to the mean of where they went.
void closeSeams(std::span<World::Object* const> objects) {
    std::map<std::array<float, 3>, dvec4> sums;
    const auto forEachSeamCorner = [&](const auto& visit) {
        for (World::Object* object : objects) {
            const Mesh& mesh = *object->part.mesh;
            for (const uint32_t i : mesh.indices) {
                if (const vec3& at = mesh.positions[i]; mesh.seams[i].z == 1) {
                    visit(sums.try_emplace({at.x, at.y, at.z}, 0).first->second, object->displaced[i]);
                }
            }
        }
    };
    forEachSeamCorner([](dvec4& sum, const vec3& displaced) { sum += dvec4(displaced, 1); });
    forEachSeamCorner([](const dvec4& sum, vec3& displaced) { displaced = dvec3(sum) / sum.w; });
}

} // namespace

void displaceReliefs(std::span<World::Object> objects, Progress& progress) {
    constexpr size_t kTriangleBudget = 1'500'000;
    std::map<const InstanceGroup*, std::vector<World::Object*>> models;
    size_t count = 0;
    for (World::Object& object : objects) {
        if (hasDepth(object.part.relief)) {
            models[object.part.group].push_back(&object);
            ++count;
        }
    }
    double done = 0;
    for (const auto& [group, parts] : models) {
        float edge = 0; // One for all of a model's parts, so that they are cut alike where they meet.
        for (const World::Object* object : parts) {
            edge = glm::max(edge, edgeLengthFor(object->part, kTriangleBudget / count));
        }
        for (World::Object* object : parts) {
            progress.report("Displacing", done++ / static_cast<double>(count));
            cutAndDisplace(*object, edge);
        }
        closeSeams(parts);
    }
}

} // namespace shadelab::trace
