#include "measure/scene_report.h"

#include "base/limits.h"
#include "geometry/check/mesh_faults.h"
#include "render/part.h"
#include "scene/edits/materials.h"
#include "scene/edits/part_tree.h"

#include <map>

namespace shadelab {
namespace {

bool stretchesEvenly(const dmat3& linear) {
    const dmat3 metric = glm::transpose(linear) * linear;
    const dmat3 uneven = metric - dmat3(metric[0].x);
    return glm::length(uneven[0]) + glm::length(uneven[1]) + glm::length(uneven[2]) < 1e-12 * metric[0].x;
}

double stretchedArea(const Mesh& mesh, uint64_t triangles, const dmat3& toWorld) {
    // The cofactors take a triangle's area vector to that of its image.
    const dmat3 cofactors(glm::cross(toWorld[1], toWorld[2]), glm::cross(toWorld[2], toWorld[0]),
                          glm::cross(toWorld[0], toWorld[1]));
    double area = 0;
    for (size_t i = 0; i < 3 * triangles; i += 3) { // Triangles come before lines and points.
        const auto at = [&](size_t k) { return dvec3(mesh.positions[mesh.indices[i + k]]); };
        area += 0.5 * glm::length(cofactors * glm::cross(at(1) - at(0), at(2) - at(0)));
    }
    return area;
}

/// A transform that stretches evenly scales every face alike. Any other must be applied to each.
double areaOfScene(const Scene& scene) {
    double area = 0;
    uint64_t triangles = 0;
    std::vector<std::pair<const Model*, const Instance*>> stretched;
    for (const InstanceGroup& group : scene.groups()) {
        const MeshMeasures& measures = group.model->measures();
        for (const Instance& instance : group.instances) {
            if (const dmat3 linear(instance.toWorld); stretchesEvenly(linear)) {
                area += measures.area * glm::dot(linear[0], linear[0]);
            } else {
                stretched.emplace_back(group.model.get(), &instance);
                triangles += measures.triangles;
            }
        }
    }
    requirePlacedAtMost(triangles, limits::kPlacedTriangles, "measure under uneven scales");
    for (const auto& [model, instance] : stretched) {
        area += stretchedArea(*model->mesh({}), model->measures().triangles,
                              dmat3(instance->toWorld) * model->polygons().space.unit);
    }
    return area;
}

void addStrays(const PolygonMesh& mesh, const dmat4& toWorld, Bounds& bounds) {
    if (mesh.boundsWithStrays.empty()) {
        return;
    }
    if (dmat3(toWorld) == dmat3(1)) {
        bounds.add(
            mesh.boundsWithStrays.transformed(toWorld)); // Exact, which the positions are not so far out.
        return;
    }
    for (const vec3& position : mesh.positions) {
        bounds.add(dvec3(toWorld * dvec4(mesh.space.toOuter(position), 1)));
    }
}

std::vector<PartReport> partsOfModel(const PolygonMesh& polygons) {
    std::vector<PartReport> parts;
    const std::vector<uint64_t> triangles = trianglesByPart(polygons);
    for (const MeshPart& part : polygons.parts) {
        parts.push_back({.name = part.name, .parent = part.parent, .triangles = triangles[parts.size()]});
    }
    return parts;
}

using PartsByNode = std::map<const Node*, std::shared_ptr<const std::vector<PartReport>>>;

void listParts(const Node& node, const PartsByNode& byNode, std::vector<PartReport>& out) {
    if (const auto found = byNode.find(&node); found != byNode.end()) {
        for (const PartReport& part : *found->second) {
            out.push_back({part.name.empty() ? std::string_view(node.name) : part.name, part.parent,
                           node.name, part.triangles});
        }
    }
    for (const Node& child : node.children) {
        listParts(child, byNode, out);
    }
}

/// The counts are those of the groups' models, which may be refined.
std::vector<PartReport> partsOfScene(const Scene& scene, uint64_t count) {
    PartsByNode byNode;
    for (const InstanceGroup& group : scene.groups()) {
        const auto parts =
            std::make_shared<const std::vector<PartReport>>(partsOfModel(group.model->polygons()));
        for (const Instance& instance : group.instances) {
            byNode.try_emplace(instance.node, parts);
        }
    }
    std::vector<PartReport> parts;
    parts.reserve(count);
    listParts(scene.root(), byNode, parts);
    return parts;
}

} // namespace

SceneReport reportOn(const Scene& scene, bool listsParts) {
    SceneReport report{.bounds = scene.bounds(), .materials = allMaterials(scene)};
    report.measures.area = areaOfScene(scene);
    std::map<const Model*, uint64_t> openEdges;
    for (const InstanceGroup& group : scene.groups()) {
        const Model& model = *group.model;
        const MeshMeasures& measures = model.measures();
        const uint64_t copies = group.instances.size();
        if (!openEdges.contains(&model)) {
            openEdges[&model] = countOpenEdges(model.polygons());
        }
        report.nodes += copies;
        report.partCount += copies * model.polygons().parts.size();
        report.vertices += copies * model.polygons().positions.size();
        report.faces += copies * model.polygons().faces.size();
        report.openEdges += copies * openEdges[&model];
        report.measures.triangles += copies * measures.triangles;
        report.measures.segments += copies * measures.segments;
        report.measures.points += copies * measures.points;
        report.measures.degenerateFaces += copies * measures.degenerateFaces;
        report.measures.facesWithoutUv += copies * measures.facesWithoutUv;
        for (const Instance& instance : group.instances) {
            addStrays(model.polygons(), instance.toWorld, report.bounds);
        }
    }
    if (listsParts) {
        report.parts = partsOfScene(scene, report.partCount);
    }
    return report;
}

} // namespace shadelab
