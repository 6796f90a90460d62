#include "scene/deformation.h"

#include "base/parallel.h"

#include <algorithm>

namespace shadelab {

namespace {

void morph(const VertexMotion& motion, std::span<const float> weights, std::span<dvec3> positions,
           std::span<vec3> normals) {
    for (size_t target = 0; target < std::min(weights.size(), motion.targets.size()); ++target) {
        for (const MorphStep& step :
             weights[target] != 0 ? motion.targets[target] : std::span<const MorphStep>()) {
            positions[step.vertex] += dvec3(step.position) * double{weights[target]};
            if (!normals.empty()) {
                normals[step.vertex] += weights[target] * step.normal;
            }
        }
    }
}

/// Linear blend skinning.
void skin(const VertexMotion& motion, std::span<const dmat4> jointMatrices, std::span<dvec3> positions,
          PolygonMesh& mesh) {
    std::vector<dmat4> blends(positions.size(), dmat4(0));
    for (const Influence& influence : motion.influences) {
        blends[influence.vertex] += jointMatrices[influence.joint] * double{influence.weight};
    }
    parallelFor(positions.size(), 4096, [&](size_t i) {
        const double total = blends[i][3].w; // The weights' sum, which rounding leaves off 1.
        const dmat4 blend = total > 0 ? blends[i] / total : dmat4(1);
        const dmat3 linear(blend);
        positions[i] = blend * dvec4(positions[i], 1);
        if (!mesh.normals.empty() && glm::determinant(linear) != 0) {
            mesh.normals[i] = normalizeOr(dvec3(mesh.normals[i]) * glm::inverse(linear), dvec3(0));
        }
        if (!mesh.tangents.empty()) {
            mesh.tangents[i] =
                vec4(normalizeOr(linear * dvec3(mesh.tangents[i]), dvec3(0)), mesh.tangents[i].w);
        }
    });
}

} // namespace

std::shared_ptr<const Model> deformed(const Deformer& deformer, std::span<const float> weights,
                                      std::span<const dmat4> jointMatrices) {
    if (jointMatrices.empty() && std::count(weights.begin(), weights.end(), 0.0F) == std::ssize(weights)) {
        return deformer.stored;
    }
    PolygonMesh mesh = deformer.stored->polygons();
    std::vector<dvec3> positions(mesh.positions.size());
    std::transform(mesh.positions.begin(), mesh.positions.end(), positions.begin(),
                   [&](const vec3& position) { return mesh.space.toOuter(position); });
    morph(*deformer.motion, weights, positions, mesh.normals);
    if (!jointMatrices.empty()) {
        skin(*deformer.motion, jointMatrices, positions, mesh);
    }
    for (vec3& normal : mesh.normals) {
        normal = normalizeOr(normal, vec3(0, 0, 1));
    }
    setPositions(mesh, positions);
    return std::make_shared<const Model>(std::move(mesh), deformer.stored->materials());
}

} // namespace shadelab
