#include "scene/deformation.h"

#include "base/algorithm.h"
#include "base/parallel.h"

#include <algorithm>

namespace shadelab {

namespace {

template <typename Value>
void addSteps(std::span<const AttributeStep> steps, float weight, std::vector<Value>& values) {
    for (const AttributeStep& step : steps.first(values.empty() ? 0 : steps.size())) {
        values[step.vertex] += weight * Value(step.change);
    }
}

void morphColors(std::span<const AttributeStep> steps, float weight, PolygonMesh& mesh) {
    const size_t count = mesh.positions.size();
    for (const AttributeStep& step : steps) {
        mesh.colors.resize(count, vec3(1));
        mesh.colors[step.vertex] += weight * vec3(step.change);
        if (step.change.a != 0) {
            mesh.alphas.resize(count, 1);
            mesh.alphas[step.vertex] += weight * step.change.a;
        }
    }
}

void addTarget(const MorphTarget& target, float weight, std::span<dvec3> positions, PolygonMesh& mesh) {
    for (const MorphStep& step : target.shape) {
        positions[step.vertex] += dvec3(step.position) * double{weight};
        if (!mesh.normals.empty()) {
            mesh.normals[step.vertex] += weight * step.normal;
        }
    }
    addSteps(target.tangents, weight, mesh.tangents);
    morphColors(target.colors, weight, mesh);
    for (const auto& [set, steps] : target.uvs) {
        if (set == 0 || mesh.moreUvs.contains(set)) {
            addSteps(steps, weight, set == 0 ? mesh.uvs : mesh.moreUvs[set]);
        }
    }
}

void morph(const VertexMotion& motion, std::span<const float> weights, std::span<dvec3> positions,
           PolygonMesh& mesh) {
    for (size_t i = 0; i < std::min(weights.size(), motion.targets.size()); ++i) {
        if (weights[i] != 0) {
            addTarget(motion.targets[i], weights[i], positions, mesh);
        }
    }
    for (vec3& color : mesh.colors) {
        color = glm::clamp(color, 0.0F, 1.0F);
    }
    for (float& alpha : mesh.alphas) {
        alpha = glm::clamp(alpha, 0.0F, 1.0F);
    }
}

/// True if most of the skin follows joints that mirror it.
bool isMirrored(const VertexMotion& motion, std::span<const dmat4> jointMatrices) {
    const auto mirrors = [](const dmat4& matrix) { return glm::determinant(dmat3(matrix)) < 0; };
    const auto follows = [&](const Influence& influence) { return mirrors(jointMatrices[influence.joint]); };
    return anyOf(jointMatrices, mirrors) &&
           2 * countIf(motion.influences, follows) > motion.influences.size();
}

/// Keeps the fronts of a mirrored mesh's triangles on the outside.
void reverseWinding(PolygonMesh& mesh) {
    for (const Element& face : mesh.faces) {
        const Corner second = mesh.corners[face.firstCorner + 1];
        mesh.corners.set(face.firstCorner + 1, mesh.corners[face.firstCorner + 2]);
        mesh.corners.set(face.firstCorner + 2, second);
    }
    for (vec4& tangent : mesh.tangents) {
        tangent.w = -tangent.w;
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
    if (isMirrored(motion, jointMatrices)) {
        reverseWinding(mesh);
    }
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
    morph(*deformer.motion, weights, positions, mesh);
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
