#include "scene/edits/guides.h"

#include "image/color.h"
#include "material/shading_material.h"

#include <algorithm>
#include <numeric>

namespace shadelab {
namespace {

/// How far the grid reaches from the scene's centre, in its radii.
constexpr double kGridReach = 1.3;

Mesh asLines(SharedArray<vec3> positions, std::vector<uint32_t> indices) {
    Mesh mesh{.positions = std::move(positions), .indices = std::move(indices)};
    mesh.normals.assign(mesh.positions.size(), vec3(0, 0, 1));
    if (!mesh.indices.empty()) {
        mesh.batches = {
            {.primitive = Primitive::Lines, .indexCount = static_cast<uint32_t>(mesh.indices.size())}};
    }
    return mesh;
}

Mesh edgeLines(const Model& model, const MeshOptions& /*options*/) {
    const PolygonMesh& polygons = model.polygons();
    std::vector<std::pair<uint32_t, uint32_t>> edges;
    for (const Element& face : polygons.faces) {
        const CornerRun corners = polygons.cornersOf(face);
        for (size_t i = 0; i < corners.size(); ++i) {
            edges.emplace_back(std::minmax(corners[i].position, corners[(i + 1) % corners.size()].position));
        }
    }
    std::sort(edges.begin(), edges.end());
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    std::vector<uint32_t> indices;
    for (const auto& [from, to] : edges) {
        indices.insert(indices.end(), {from, to});
    }
    return asLines(polygons.positions, std::move(indices));
}

/// `toWorld` is the linear part of an instance's transform, under which the lines are square to the surface.
Mesh normalLines(const Mesh& mesh, const dmat3& toWorld, double length) {
    const dmat3 toMesh = glm::inverse(toWorld);
    std::vector<bool> isDone(mesh.positions.size());
    std::vector<vec3> ends;
    for (const uint32_t vertex : std::span(mesh.indices).first(mesh.triangleIndexCount())) {
        if (!isDone[vertex]) {
            isDone[vertex] = true;
            const dvec3 normal = normalizeOr(dvec3(mesh.normals[vertex]) * toMesh, dvec3(0));
            ends.insert(ends.end(),
                        {mesh.positions[vertex], mesh.positions[vertex] + vec3(toMesh * normal * length)});
        }
    }
    std::vector<uint32_t> indices(ends.size());
    std::iota(indices.begin(), indices.end(), 0);
    return asLines(std::move(ends), std::move(indices));
}

/// Equal for instances that are stretched alike, however they are turned.
std::array<float, 6> stretchOf(const Instance& instance) {
    const dmat3 metric = glm::transpose(dmat3(instance.toWorld)) * dmat3(instance.toWorld);
    const auto rounded = [](double value) { return static_cast<float>(std::round(100 * value)); };
    const auto cosine = [&](int i, int k) {
        return rounded(metric[i][k] / std::sqrt(metric[i][i] * metric[k][k]));
    };
    return {rounded(std::log(metric[0][0])),
            rounded(std::log(metric[1][1])),
            rounded(std::log(metric[2][2])),
            cosine(0, 1),
            cosine(0, 2),
            cosine(1, 2)};
}

InstanceGroup asGuide(InstanceGroup group, const vec3& color, Model::Derivation lines) {
    group.model =
        std::make_shared<const Model>(group.model, std::vector{Material{.color = color}}, std::move(lines));
    group.material = nullptr;
    group.isGuide = true;
    return group;
}

vec3 edgeColor(const InstanceGroup& group) {
    const std::span<const Material> materials = materialsOf(group);
    const bool isDark = std::all_of(materials.begin(), materials.end(), [](const Material& material) {
        return luminance(material.color + material.emission) < 0.06F &&
               typeOf(material) == MaterialType::Standard;
    });
    return vec3(isDark ? 0.6F : 0.004F);
}

} // namespace

Scene withSurfaceGuides(const Scene& scene, const OverlaySettings& overlays) {
    std::vector<InstanceGroup> groups = scene.groups();
    for (const InstanceGroup& group : scene.groups()) {
        if (overlays.edges && !group.isGuide) {
            groups.push_back(asGuide(group, edgeColor(group), edgeLines));
        }
        if (!overlays.normals || group.isGuide) {
            continue;
        }
        for (const auto& entry : splitBy(group, stretchOf)) {
            const dmat3 toWorld =
                dmat3(entry.second.instances[0].toWorld) * group.model->polygons().space.unit;
            const auto lines = [toWorld, length = normalLength(scene)](const Model& base,
                                                                       const MeshOptions& options) {
                return normalLines(*base.mesh(options), toWorld, length);
            };
            groups.push_back(asGuide(entry.second, {0.02F, 0.7F, 0.8F}, lines));
        }
    }
    return scene.withGroups(std::move(groups));
}

Scene withGrid(const Scene& scene, double spacing, UpAxis up) {
    const Bounds& frame = scene.frame();
    const dvec3 first = glm::floor((frame.center() - kGridReach * frame.radius()) / spacing);
    const dvec3 last = glm::ceil((frame.center() + kGridReach * frame.radius()) / spacing);
    const int vertical = indexOf(up);
    PolygonMesh mesh{.subsets = {{0}, {1}, {2}, {3}}};
    std::vector<dvec3> ends;
    for (const int along : {(vertical + 1) % 3, (vertical + 2) % 3}) {
        const int across = 3 - vertical - along;
        for (int line = 0; line <= last[across] - first[across]; ++line) {
            const bool isAxis = first[across] + line == 0;
            mesh.lines.push_back(
                {static_cast<uint32_t>(ends.size()), 2, isAxis ? static_cast<uint32_t>(along) : 3});
            for (dvec3 end : {first * spacing, last * spacing}) {
                end[across] = (first[across] + line) * spacing;
                end[vertical] = frame.min[vertical];
                mesh.corners.push_back({static_cast<uint32_t>(ends.size())});
                ends.push_back(end);
            }
        }
    }
    setPositions(mesh, ends);
    std::vector<Material> materials;
    for (const vec3& color : {kAxisColors[0], kAxisColors[1], kAxisColors[2], vec3(0.3F)}) {
        materials.push_back({.color = color});
    }
    std::vector<InstanceGroup> groups = scene.groups();
    groups.push_back({.model = std::make_shared<const Model>(std::move(mesh), std::move(materials)),
                      .instances = {{&scene.root()}},
                      .isGuide = true});
    return scene.withGroups(std::move(groups));
}

double gridSpacing(const Scene& scene, const OverlaySettings& overlays) {
    constexpr double kMostLines = 2000;
    const double width = 2 * kGridReach * scene.frame().radius();
    if (overlays.gridSpacing.value_or(0) > 0) {
        const double asked = *overlays.gridSpacing;
        return asked *
               std::pow(10, glm::max(std::ceil(std::log10(width / kMostLines) - std::log10(asked)), 0.0));
    }
    const double power = std::pow(10, std::floor(std::log10(width / 10)));
    const double digit = width / 10 / power;
    return power * (digit >= 5 ? 5 : digit >= 2 ? 2 : 1);
}

} // namespace shadelab
